import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasReference, referencePath } from './reference.ts';
import { seededSafetensors } from './seededWeights.ts';

/** What the peer gave for a model's seeded weights. */
export function peerOf(model: string) {
  const file = new URL(`../src/inference/models/${model}/peer.json`, import.meta.url);
  return JSON.parse(readFileSync(file, 'utf8'));
}

/** A model's files by name, with seeded weights. RNAErnie's are those of a small network. */
function seededFiles(model: string): Record<string, Uint8Array | string> {
  const peer = peerOf(model);
  const { weights, config, vocabulary } = peer.small ?? peer;
  return {
    'model.safetensors': seededSafetensors(weights),
    ...(vocabulary && { 'config.json': JSON.stringify(config), 'vocab.txt': vocabulary }),
  };
}

/** A new weights folder, with the published models too if the reference folder is there. Remove it. */
export function weightsFolder(seeded: string[], published: string[] = []): string {
  const folder = mkdtempSync(join(tmpdir(), 'ribolens-weights-'));
  for (const model of seeded) {
    mkdirSync(join(folder, model));
    for (const [name, content] of Object.entries(seededFiles(model))) {
      writeFileSync(join(folder, model, name), content);
    }
  }
  for (const model of hasReference ? published : []) {
    mkdirSync(join(folder, model));
    for (const name of readdirSync(referencePath('weights', model))) {
      writeFileSync(join(folder, model, name), readFileSync(referencePath('weights', model, name)));
    }
  }
  return folder;
}
