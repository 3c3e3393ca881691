import { parseNumber } from '../numbers.ts';
import { FormatError, quote } from '../problem.ts';

/** Files write -999 for no data, and RNAstructure reads anything under -500 that way. */
const NO_DATA_BELOW = -500;

export function reactivityAt(cell: string, line: number): number {
  const value = parseNumber(cell);
  if (value === undefined) throw new FormatError(`${quote(cell)} is not a number.`, line);
  return value < NO_DATA_BELOW || !Number.isFinite(Math.fround(value)) ? NaN : value;
}

/** One value for each base. Values may stop early, as they do before a primer site. */
export function alongSequence(
  cells: readonly string[],
  length: number,
  line: number,
): Float32Array {
  const values = new Float32Array(length).fill(NaN);
  cells.forEach((cell, k) => {
    const value = reactivityAt(cell, line);
    if (k < length) values[k] = value;
    else if (!Number.isNaN(value)) {
      throw new FormatError(`There are ${cells.length} values for ${length} bases.`, line);
    }
  });
  return values;
}

export function shortfall(values: number, length: number): string[] {
  if (values >= length) return [];
  return [`There are ${values} values for ${length} bases; the last bases count as unmeasured.`];
}

/** A reagent named anywhere in a label such as `DMS_MaP`. */
export function probeIn(label: string): string | undefined {
  return /(?<![a-z\d])(?:2A3|DMS|1M7|1M6|NMIA|NAI|5NIA|CMCT)(?![a-z\d])/i
    .exec(label)?.[0]
    .toUpperCase();
}
