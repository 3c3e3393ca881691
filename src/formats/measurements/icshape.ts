import type { Collector } from '../collector.ts';
import { cellsOf, integerAt, isWholeNumber, parseNumber } from '../numbers.ts';
import { FormatError } from '../problem.ts';
import { contentLines, type Line } from '../text.ts';
import type { Measurement } from './types.ts';
import { alongSequence } from './values.ts';

/** The name, the length and the abundance come before the values. */
const LEADING = 3;

export function isIcshapeRow(line: Line): boolean {
  const cells = cellsOf(line);
  const values = cells.slice(LEADING);
  if (values.length < 4 || !isWholeNumber(cells[1])) return false;
  // A transcript may be named by a number, as a position is.
  if (parseNumber(cells[0]) !== undefined && values.length !== Number(cells[1])) return false;
  const numeric = values.slice(0, 50).every((cell) => parseNumber(cell) !== undefined);
  return numeric && (values.length === Number(cells[1]) || values[0] === 'NULL');
}

/** icSHAPE's `.out`: a transcript a line, with NULL where a base has no value. */
export function readIcshape(text: string, out: Collector<Measurement>): void {
  for (const line of contentLines(text)) {
    const [id, stated, abundance, ...cells] = cellsOf(line);
    if (cells.length === 0 || !isWholeNumber(stated)) {
      if (id) out.skip(line);
      continue;
    }
    out.add(id, () => {
      const length = integerAt(stated, 'length', line.number);
      if (cells.length !== length) {
        throw new FormatError(`There are ${cells.length} values for ${length} bases.`, line.number);
      }
      const values = alongSequence(cells, length, line.number);
      return {
        kind: 'reactivity',
        id,
        values,
        unnumbered: true,
        fields: { abundance },
        warnings: [],
      };
    });
  }
}
