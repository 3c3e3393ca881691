import type { MapResult } from '../mutateAndMap.ts';
import { mutatedBases } from '../../bio/mutationMap.ts';
import type { Probe } from '../../bio/tracks.ts';
import { csvText } from './main.ts';
import { formatValue, modelOf } from '../../formats/export/values.ts';

/** A row for each mutant and a column for each base, counted from `offset` + 1. */
export function writeMapCsv(
  sequence: string,
  offset: number,
  result: MapResult,
  probe: Probe,
): string {
  const { length } = sequence;
  const names = Array.from(sequence, (base, k) => `${base}${offset + k + 1}`);
  const corner = csvText(`${probe} reactivity: mutant minus original (${modelOf(result)})`);
  const rows = mutatedBases(sequence).map((base, row) => {
    const values = result.changes[probe].subarray(row * length, (row + 1) * length);
    return [names[row] + base, ...Array.from(values, (value) => formatValue(value))];
  });
  return [[corner, ...names], ...rows].map((cells) => `${cells.join(',')}\n`).join('');
}
