import { mutantNames } from '../../bio/mutationMap.ts';
import type { Probe } from '../../bio/tracks.ts';
import type { CsvTable } from '../../formats/csv.ts';
import { modelOf } from '../../formats/export/values.ts';
import type { MapResult } from '../mutateAndMap.ts';

/** A row for each mutant and a column for each base, counted from `offset` + 1. */
export function mutationTable(
  sequence: string,
  offset: number,
  result: MapResult,
  probe: Probe,
): CsvTable {
  const { length } = sequence;
  const names = Array.from(sequence, (base, k) => `${base}${offset + k + 1}`);
  const corner = `${probe} reactivity: mutant minus original (${modelOf(result)})`;
  const rows = mutantNames(sequence, offset).map((mutant, row) => {
    const values = result.changes[probe].subarray(row * length, (row + 1) * length);
    return [mutant, ...values];
  });
  return { header: [corner, ...names], rows, decimals: 4 };
}
