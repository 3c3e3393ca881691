import { fromDotBracket } from '../../bio/dotBracket.ts';
import type { Pair } from '../../bio/pairs.ts';
import { isGap } from '../clean.ts';
import { FormatError } from '../problem.ts';

/** A line's structure, without the energy that folding programs write after it. */
export function bracketsIn(text: string): string | undefined {
  const [first, ...rest] = text.trim().split(/\s+/);
  const spaced = rest.every((word) => /^[.()[\]{}<>]+$/.test(word));
  const word = spaced ? first + rest.join('') : first;
  if (!/^[.()[\]{}<>,:_~|&A-Za-z-]+$/.test(word)) return undefined;
  const isStructure = /[()[\]{}<>]/.test(word)
    ? word.replace(/[A-Za-z]/g, '').length * 2 > word.length
    : /^\.+$/.test(word);
  return isStructure ? word : undefined;
}

export function parseBrackets(structure: string, line: number): Pair[] {
  try {
    return fromDotBracket(structure);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new FormatError(`In the structure, ${error.message}`, line);
  }
}

/** The pairs of a structure written under a sequence. If that is aligned, pairs with a gap go. */
export function pairsUnder(aligned: string, structure: string, line: number): Pair[] {
  const row = aligned.replace(/[\s\d]/g, '');
  if (row.length !== structure.length) {
    const message = `The structure has ${structure.length} positions but the sequence has ${row.length}.`;
    throw new FormatError(message, line);
  }
  let bases = 0;
  const index = Int32Array.from(row, (symbol) => (isGap(symbol) ? -1 : bases++));
  return parseBrackets(structure, line)
    .map(({ i, j }) => ({ i: index[i], j: index[j] }))
    .filter(({ i, j }) => i >= 0 && j >= 0);
}

/** Each pair once, with i < j, in order. */
export function sortPairs(pairs: readonly Pair[]): Pair[] {
  return pairs
    .map(({ i, j }) => ({ i: Math.min(i, j), j: Math.max(i, j) }))
    .sort((a, b) => a.i - b.i || a.j - b.j)
    .filter((pair, k, all) => k === 0 || pair.i !== all[k - 1].i || pair.j !== all[k - 1].j);
}
