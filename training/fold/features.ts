/**
 * Folds the sequences on standard input, one a line, with the app's own code and parameters.
 * For each it writes, little-endian: the number of pairs (u32), their i and j (u32) and p (f32),
 * then four features a base (f32). With `--candidates` there follow the number of the structure
 * network's candidates (u32), their ends and stacked neighbours (i32) and their features (f32).
 */
import { readFileSync } from 'node:fs';
import { encode } from '../../src/bio/sequence.ts';
import { baseFeatures } from '../../src/inference/models/ribolens-fold/features.ts';
import { load } from '../../src/inference/models/ribolens-fold/model.ts';
import { findCandidates } from '../../src/inference/models/ribolens-structure/candidates.ts';
import { refold } from '../../src/inference/models/ribolens-structure/refold.ts';
import { UNWATCHED } from '../../src/inference/task.ts';
import { readFile } from 'node:fs/promises';

const engine = await load({
  read: (name) => readFile(new URL(`../../public/models/${name}`, import.meta.url)),
});
const write = (...arrays: ArrayBufferView[]): void => {
  process.stdout.write(Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer))));
};
for (const sequence of readFileSync(0, 'utf8').trim().split('\n')) {
  const bases = encode(sequence);
  const { probabilities } = await engine.predict(bases, UNWATCHED);
  const { i, j, p } = probabilities;
  write(Uint32Array.of(p.length), i, j, p, baseFeatures(probabilities, bases.length));
  if (process.argv.includes('--candidates')) {
    const second = await refold(engine, bases, probabilities, UNWATCHED);
    const { ends, stacked, features } = findCandidates(bases, probabilities, second);
    write(Uint32Array.of(ends.length / 2), ends, stacked, features);
  }
}
