import { rmSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { ribolens } from '../../test/command.ts';
import { expectWithin } from '../../test/networks.ts';
import { hasReference, referencePath } from '../../test/reference.ts';
import { weightsFolder } from '../../test/seededModels.ts';
import ribonanzanet from '../inference/models/ribonanzanet/peer.json';
import rnaernie from '../inference/models/rnaernie/peer.json';
import spotrna from '../inference/models/spotrna/peer.json';

const folder = weightsFolder(['rnaernie', 'spotrna', 'ribonanzanet']);
afterAll(() => rmSync(folder, { recursive: true }));

const seeded = (model: string) => ['--model', model, '--weights', folder];

describe('embed', () => {
  it('writes vectors, masked bases and likelihoods, and goes on after a record that fails', async () => {
    const mask = rnaernie.masked.map((at) => at + 1).join();
    const { code, stderr, rows } = await ribolens(
      ['embed', '-', ...seeded('rnaernie'), '--mask', mask, '--include', 'bases,likelihood'],
      `>short\nAC\n>a\n${rnaernie.sequence}`,
    );
    expect([code, stderr]).toEqual([1, expect.stringContaining('short: A masked base is at')]);
    const [{ id, bases, filled, substitutions }] = rows();
    expect([id, bases.length, substitutions.A.length]).toEqual(['a', 12, 12]);
    const sampled = bases.flat().filter((_, k) => k % rnaernie.stride === 0);
    expectWithin(sampled, rnaernie.small.perBase);
    const inOrder = rnaernie.masked.map((at) => filled.find((one) => one.position === at + 1));
    expectWithin(
      inOrder.flatMap((one) => one.probabilities),
      rnaernie.small.fill,
    );
  });

  it('refuses to hide bases from RNABERT', async () => {
    const { code, stderr } = await ribolens(['embed', '-', '--mask', '2'], 'ACGU');
    expect([code, stderr]).toEqual([2, expect.stringContaining('--model rnaernie')]);
  });
});

describe('align', () => {
  it.skipIf(!hasReference)('puts a gap where bases were cut out', async () => {
    const whole = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';
    const { rows } = await ribolens(
      ['align', '-', '--weights', referencePath('weights')],
      `>a\n${whole}\n>b\n${whole.slice(0, 33)}${whole.slice(36)}`,
    );
    const [{ ids, structural, plain }] = rows();
    expect(ids).toEqual(['a', 'b']);
    for (const { rows } of [structural, plain]) {
      expect(rows).toEqual([whole, expect.stringMatching(/^[ACGU]{28,38}---[ACGU]+$/)]);
    }
  });

  it('needs two records', async () => {
    const { code, stderr } = await ribolens(['align', '-'], 'ACGU');
    expect([code, stderr]).toEqual([1, expect.stringContaining('at least two')]);
  });
});

describe('predict', () => {
  it.each([
    ['spotrna', 'structure', spotrna.cases.at(-1)!.sequence],
    ['ribonanzanet', 'reactivity', ribonanzanet.cases.at(-1)!.sequence],
  ])('runs %s for %s', async (model, analysis, sequence) => {
    const { code, rows } = await ribolens(['predict', '-', ...seeded(model)], sequence);
    expect([code, rows()[0].models]).toEqual([
      0,
      { [analysis]: expect.stringContaining(`${model}@2+`) },
    ]);
  });
});
