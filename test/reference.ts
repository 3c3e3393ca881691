import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

const folder = resolve(
  process.env.RIBOLENS_REFERENCE_DIR ?? resolve(import.meta.dirname, '../../shared'),
);

/** Tests that need the reference folder skip without it. */
export const hasReference = existsSync(resolve(folder, 'golden'));

export const referencePath = (...parts: string[]): string => resolve(folder, ...parts);

/** A reference file's text, unpacked if it is gzipped. */
export function referenceText(path: string): string {
  const bytes = readFileSync(referencePath(path));
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

/** The rows of a JSON Lines file. */
export function referenceRows<Row>(path: string): Row[] {
  return referenceText(path)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Row);
}

/** Published models, as `ribolens models fetch` lays them out. */
export const WEIGHTS = resolve(process.env.RIBOLENS_WEIGHTS ?? referencePath('weights'));

/** Tests of a published model skip without it. */
export const hasWeights = (model: string): boolean => existsSync(resolve(WEIGHTS, model));
