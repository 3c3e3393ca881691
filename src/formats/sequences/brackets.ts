import { fromDotBracket } from '../../bio/dotBracket.ts';
import type { Pair } from '../../bio/pairs.ts';
import { isGap } from '../clean.ts';
import { FormatError } from '../problem.ts';
import { twoStrands } from '../strands.ts';

/** A line's structure, without the energy that folding programs write after it. */
export function bracketsIn(text: string): string | undefined {
  const [first, ...rest] = text.trim().split(/\s+/);
  const spaced = rest.every((word) => /^[.()[\]{}<>]+$/.test(word));
  const word = spaced ? first + rest.join('') : first;
  if (!/^[.()[\]{}<>,:_~|&+A-Za-z-]+$/.test(word)) return undefined;
  const isStructure = /[()[\]{}<>]/.test(word)
    ? word.replace(/[A-Za-wyz]/g, '').length * 2 > word.length && !/\[\+[ACGTU]\]/.test(word)
    : /^[.x|+~]+$/.test(word) && word.includes('.');
  return isStructure ? word : undefined;
}

/** In a constraint, x is an unpaired base. Beside X, it closes a pseudoknot. */
const isConstraint = (structure: string): boolean =>
  structure.includes('x') && !structure.includes('X');

/** Notes on the marks in a structure that are no pairs. */
export function structureNotes(structure: string): string[] {
  return [
    ...(structure.includes('++') ? ['The G-quadruplex (+ and ~) counts as unpaired.'] : []),
    ...(isConstraint(structure)
      ? [
          'The structure looks like a constraint: x counts as unpaired, and its brackets as known pairs.',
        ]
      : []),
  ];
}

/** A lone + separates strands, where runs of + are a G-quadruplex. */
function checkOneStrand(structure: string, line: number): void {
  const mark = /&|(?<!\+)\+(?![+~])/.exec(structure);
  if (mark) throw twoStrands(`"${mark[0]}" at position ${mark.index + 1} of the structure`, line);
}

export function parseBrackets(structure: string, line: number): Pair[] {
  checkOneStrand(structure, line);
  try {
    return fromDotBracket(isConstraint(structure) ? structure.replaceAll('x', '.') : structure);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new FormatError(`In the structure, ${error.message}`, line);
  }
}

/** The pairs of a structure written under a sequence. If that is aligned, pairs with a gap go. */
export function pairsUnder(aligned: string, structure: string, line: number): Pair[] {
  checkOneStrand(structure, line);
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
