import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasReference, referencePath, referenceText } from '../../../test/reference.ts';
import { seededSafetensors } from '../../../test/seededWeights.ts';
import { CATALOGUE, findModel } from '../models/catalogue.ts';
import peer from '../models/scbasset/peer.json';
import { memoryStorage } from './memory.ts';
import { ModelStore } from './store.ts';

const published = CATALOGUE.filter(({ origin }) => origin === 'published');
const drop = (name, bytes, target) =>
  new ModelStore({ storage: memoryStorage() }).add(name, bytes, target && findModel(target));

it('every model with an unpinned file can check it', async () => {
  for (const { folder } of published.filter(({ files }) => files.some((file) => !file.sha256))) {
    expect((await import(`../models/${folder}/model.ts`)).check, folder).toBeTypeOf('function');
  }
});

describe('a dropped file', () => {
  const scbasset = seededSafetensors(peer.weights);

  it('is told by its tensors when no hash is known', async () => {
    const store = new ModelStore({ storage: memoryStorage() });
    const { info, file } = await store.add('model (1).safetensors', scbasset);
    expect([info.id, file.name]).toEqual(['scbasset', 'model.safetensors']);
    expect(await store.read(info, file)).toBe(scbasset);
  });

  it('is refused with the cause', async () => {
    const page = new TextEncoder().encode('<!DOCTYPE html>');
    const invalid = seededSafetensors({ seed: 1, tensors: peer.weights.tensors.slice(-1) });
    await expect(drop('model.safetensors', scbasset.subarray(0, 1e6))).rejects.toThrow('cut short');
    await expect(drop('x.h5', page)).rejects.toThrow('x.h5 cannot be used. This is a web page');
    await expect(drop('pretrained.hdf5', page)).rejects.toThrow('web page');
    await expect(drop('x', invalid)).rejects.toThrow('not of a model that Ribolens runs');
    await expect(drop('x', invalid, 'scbasset')).rejects.toThrow('has no tensor');
  });
});

describe.skipIf(!hasReference)('a published file', () => {
  const mouse = () => readFileSync(referencePath('weights/xpresso/mouse_trainepoch.05-0.278.h5'));

  it('has the hash that the catalogue pins', () => {
    const sums = referenceText('weights/SHA256SUMS');
    for (const { folder, files } of published) {
      for (const { name, sha256 } of files.filter((file) => file.sha256)) {
        expect(sums).toContain(`${sha256}  ${folder}/${name}`);
      }
    }
  });

  it('is told by its hash under any name', async () => {
    expect((await drop('weights.h5', mouse())).info.id).toBe('xpresso-mouse');
    await expect(drop('weights.h5', mouse(), 'xpresso')).rejects.toThrow('to Xpresso (mouse)');
  });

  it('passes for a model of the same shape only if its name or the user says so', async () => {
    const changed = mouse();
    changed[400_000] ^= 1;
    await expect(drop('mouse_trainepoch.05-0.278.h5', changed)).rejects.toThrow('SHA-256');
    await expect(drop('weights.h5', changed)).rejects.toThrow('so have other models');
    expect((await drop('mESC_trainepoch.10-0.3867.h5', changed)).info.id).toBe('xpresso-mesc');
    expect((await drop('weights.h5', changed, 'xpresso-mesc')).info.id).toBe('xpresso-mesc');
  });
});
