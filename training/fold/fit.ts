/** Fits the folding engine by maximum likelihood: npx tsx training/fold/fit.ts VERSION */
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { randomLcg, shuffler } from 'd3';
import { decompose } from '../../src/bio/fold/decompose.ts';
import { expectedCounts } from '../../src/bio/fold/ensemble.ts';
import { formatParameters, PARAMETER_NAMES, scoresFrom } from '../../src/bio/fold/parameters.ts';
import { TERMS } from '../../src/bio/fold/terms.ts';
import { manifest } from '../../src/inference/models/bundled.ts';
import { formablePairs, readStructures, type Known } from './structures.ts';

const EPOCHS = 2;
const BATCH = 16;
const LEARNING_RATE = 0.04;
const WEIGHT_DECAY = 1e-3;
/** Cost grows with the cube of the length, and what a sequence teaches does not. */
const LONGEST = 200;
/** PDB structures are few, but complete. */
const PDB_REPEATS = 8;
/**
 * Structures projected from a family's consensus leave out pairs that are really there. Those with
 * the fewest pairs would teach the engine that good helices stay open.
 */
const LEAST_PAIRED = 0.35;
/** Errors in the labels flatten a likelihood fit. Chosen on the validation sets. */
const SHARPENING = 1.1;

const version = process.argv.at(2);
if (!version) throw new Error('Name a version: new parameters get a new one.');

const usable = (set: string): Known[] =>
  readStructures(set)
    .filter(({ bases }) => bases.length <= LONGEST)
    .map((known) => ({ ...known, pairs: formablePairs(known) }))
    .filter(({ bases, pairs }) => 2 * pairs.length >= LEAST_PAIRED * bases.length);
const pdb = usable('TR1');
const examples = [...usable('TR0'), ...Array.from({ length: PDB_REPEATS }, () => pdb).flat()];
const shuffle = shuffler(randomLcg(0.5));
const order = Array.from({ length: EPOCHS }, () => shuffle([...examples])).flat();

const slots = TERMS.map((names) => names.map((name) => PARAMETER_NAMES.indexOf(name)));
const [values, mean, square] = [0, 1, 2].map(() => new Float64Array(PARAMETER_NAMES.length));
const parameters = (scale = 1): Map<string, number> =>
  new Map(PARAMETER_NAMES.map((name, k) => [name, scale * values[k]]));

const steps = Math.floor(order.length / BATCH);
let loss = 0;
for (let step = 1; step <= steps; step++) {
  const scores = scoresFrom(parameters());
  const gradient = values.map((value) => WEIGHT_DECAY * value);
  for (const { bases, pairs } of order.slice((step - 1) * BATCH, step * BATCH)) {
    const { logPartition, counts } = expectedCounts(bases, scores);
    loss += logPartition;
    for (const term of decompose(bases, pairs).terms) {
      counts[term] -= 1;
      loss -= scores[term];
    }
    counts.forEach((excess, term) => {
      for (const slot of slots[term]) gradient[slot] += excess / BATCH;
    });
  }
  // Adam, with a rate that falls to zero.
  const rate = LEARNING_RATE * (1 - (step - 1) / steps);
  gradient.forEach((slope, k) => {
    mean[k] += 0.1 * (slope - mean[k]);
    square[k] += 0.01 * (slope * slope - square[k]);
    const spread = Math.sqrt(square[k] / (1 - 0.99 ** step));
    values[k] -= (rate * mean[k]) / (1 - 0.9 ** step) / (spread + 0.02);
  });
  if (step % 50 === 0) {
    console.log(`step ${step} of ${steps}: loss ${(loss / (50 * BATCH)).toFixed(2)}`);
    loss = 0;
  }
}

const text = formatParameters(parameters(SHARPENING));
const sha256 = createHash('sha256').update(text).digest('hex');
const entry = Object.assign(manifest['ribolens-fold'], { version, bytes: text.length, sha256 });
const folder = new URL('../../public/models/', import.meta.url);
writeFileSync(new URL(entry.file, folder), text);
writeFileSync(new URL('manifest.json', folder), `${JSON.stringify(manifest, null, 2)}\n`);
