import { fromDotBracket } from '../../bio/dotBracket.ts';
import { isCanonical } from '../../bio/pairs.ts';
import type { Bases } from '../../bio/sequence.ts';
import { count, FormatError } from '../../formats/problem.ts';
import { MAX_PAIR_LENGTH, pairIndex, type Level } from '../task.ts';
import { isDotBracket, toBaseList, toList, toSingle, type Cell } from './cells.ts';

/** A cell that is not blank, beside its row's sequence. */
export interface Entry {
  row: number;
  /** The row, as messages name it. */
  place: string;
  bases: Bases;
  value: unknown;
}

/** A cell cut into the labels of its sequence, bases or pairs. */
export interface Items {
  cells: Cell[];
  /** Pair level: where each cell belongs, and whether the pairs left out are known to be 0. */
  pairs?: { indices: number[]; complete: boolean };
}

export interface ItemOptions {
  level: Level;
  /** Whether a sequence's cell holds several labels. */
  several: boolean;
  firstPosition: number;
}

type PairRow = [i: number, j: number, label?: Cell];

const isPairRow = (cell: Cell): cell is Cell[] =>
  Array.isArray(cell) &&
  (cell.length === 2 || cell.length === 3) &&
  Number.isInteger(cell[0]) &&
  Number.isInteger(cell[1]) &&
  cell[0] !== cell[1];

/** The cell as rows of `[i, j]` or `[i, j, label]`, if that is what it is. */
export function toPairList(value: unknown): PairRow[] | undefined {
  const list = toList(value);
  return list.every(isPairRow) ? (list as PairRow[]) : undefined;
}

export function isMatrix(list: Cell[], length: number): list is Cell[][] {
  return list.length === length && list.every((row) => Array.isArray(row) && row.length === length);
}

/** A position 0, or one past the end, settles it. Else the reading with more canonical pairs wins. */
export function guessFirstPosition(entries: readonly Entry[]): 0 | 1 {
  const canonical = [0, 0];
  const outside = [0, 0];
  for (const { bases, value } of entries) {
    for (const [i, j] of (!isDotBracket(value) && toPairList(value)) || []) {
      for (const first of [0, 1]) {
        if (Math.min(i, j) < first || Math.max(i, j) - first >= bases.length) outside[first]++;
        else if (isCanonical(bases[i - first], bases[j - first])) canonical[first]++;
      }
    }
  }
  if (outside[0] !== outside[1]) return outside[0] < outside[1] ? 0 : 1;
  return canonical[0] > canonical[1] ? 0 : 1;
}

function bracketPairs(structure: string, length: number): PairRow[] {
  if (structure.length !== length) {
    throw new FormatError(`There are ${count(structure.length, 'symbol')} for ${length} bases.`);
  }
  try {
    return fromDotBracket(structure).map(({ i, j }) => [i, j]);
  } catch (error) {
    throw error instanceof SyntaxError ? new FormatError(error.message) : error;
  }
}

function pairItems(value: unknown, length: number, firstPosition: number): Items {
  if (length > MAX_PAIR_LENGTH) {
    throw new FormatError(`Pair labels need a sequence of ${MAX_PAIR_LENGTH} bases at most.`);
  }
  const bracketed = isDotBracket(value);
  const list = bracketed ? [] : toList(value);
  if (isMatrix(list, length)) {
    const upper = list.flatMap((row, i) => row.slice(i + 1));
    const indices = upper.flatMap((cell, index) => (cell === 0 ? [] : index));
    return { cells: indices.map((index) => upper[index]), pairs: { indices, complete: true } };
  }
  const rows = bracketed ? bracketPairs(value.trim(), length) : toPairList(value);
  if (!rows) throw new FormatError('This is no dot-bracket, list of pairs or square matrix.');
  const first = bracketed ? 0 : firstPosition;
  const indices = rows.map(([a, b]) => {
    const [i, j] = [Math.min(a, b) - first, Math.max(a, b) - first];
    if (i >= 0 && j < length) return pairIndex(i, j, length);
    throw new FormatError(
      `The pair ${a}, ${b} is not within ${length} bases counted from ${first}.`,
    );
  });
  const cells = rows.map(([, , label = 1]) => label);
  return { cells, pairs: { indices, complete: rows.every((row) => row.length === 2) } };
}

/** Throws a `FormatError` if the cell does not fit the level. */
export function itemsOf({ value, bases }: Entry, options: ItemOptions): Items {
  const { length } = bases;
  if (options.level === 'pair') return pairItems(value, length, options.firstPosition);
  if (options.level === 'sequence') {
    return { cells: [options.several ? toList(value) : toSingle(value)] };
  }
  const cells = toBaseList(value, length);
  if (cells) return { cells };
  const list = toList(value);
  const found = list.length === 1 && typeof value === 'string' ? value.trim().length : list.length;
  throw new FormatError(`There are ${count(found, 'label')} for ${count(length, 'base')}.`);
}
