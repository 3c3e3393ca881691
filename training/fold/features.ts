/**
 * Folds the sequences on standard input, one a line, with the app's own code and parameters.
 * For each it writes, little-endian: the number of pairs (u32), their i and j (u32) and p (f32),
 * then four features a base (f32).
 */
import { readFileSync } from 'node:fs';
import { encode } from '../../src/bio/sequence.ts';
import { baseFeatures } from '../../src/inference/models/ribolens-fold/features.ts';
import { load } from '../../src/inference/models/ribolens-fold/model.ts';
import { UNWATCHED } from '../../src/inference/task.ts';
import { readFile } from 'node:fs/promises';

const engine = await load({
  read: (name) => readFile(new URL(`../../public/models/${name}`, import.meta.url)),
});
for (const sequence of readFileSync(0, 'utf8').trim().split('\n')) {
  const { probabilities } = await engine.predict(encode(sequence), UNWATCHED);
  const { i, j, p } = probabilities;
  const arrays = [Uint32Array.of(p.length), i, j, p, baseFeatures(probabilities, sequence.length)];
  process.stdout.write(Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer))));
}
