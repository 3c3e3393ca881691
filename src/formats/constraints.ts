import type { ForcedBases } from '../bio/constraints.ts';
import { parsePositions } from '../bio/masks.ts';
import { count, FormatError } from './problem.ts';
import { contentLines } from './text.ts';

const ADVICE =
  'Write x for unpaired, | for paired and . for free at each base, or lists such as paired=3-5,unpaired=12,20-24.';

function readSymbols(symbols: string, length: number): ForcedBases {
  if (/[^.x|]/i.test(symbols)) {
    throw new FormatError(`A base can be forced to pair, but not with a given partner. ${ADVICE}`);
  }
  if (symbols.length !== length) {
    throw new FormatError(
      `There are ${count(symbols.length, 'symbol')} for ${count(length, 'base')}.`,
    );
  }
  const positions = (symbol: RegExp): number[] =>
    Array.from(symbols.matchAll(symbol), ({ index }) => index);
  return { paired: positions(/\|/g), unpaired: positions(/x/gi) };
}

function readLists(text: string, length: number): ForcedBases {
  const [before, ...parts] = text.split(/\b((?:un)?paired)\s*[=:]?/i);
  if (before.trim() || parts.length === 0) throw new FormatError(ADVICE);
  const forced: ForcedBases = { paired: [], unpaired: [] };
  for (let k = 0; k < parts.length; k += 2) {
    const positions = parsePositions(parts[k + 1], length);
    if (typeof positions === 'string') throw new FormatError(positions);
    if (positions.length === 0) throw new FormatError(ADVICE);
    const state = parts[k].toLowerCase() as keyof ForcedBases;
    forced[state] = forced[state].concat(positions);
  }
  const unpaired = new Set(forced.unpaired);
  const both = forced.paired.find((at) => unpaired.has(at));
  if (both === undefined) return forced;
  throw new FormatError(`Position ${both + 1} cannot be both paired and unpaired.`);
}

/**
 * Forced bases, as a symbol for each base in ViennaRNA's notation, or as lists of 1-based positions.
 * A FASTA header and a sequence above the symbols are passed over. Throws a `FormatError`.
 */
export function readForcedBases(text: string, length: number): ForcedBases {
  const lines = [...contentLines(text)]
    .map((line) => line.text.trim())
    .filter((line) => !/^>\s*\w|^[ACGTUN]+$/i.test(line));
  const symbols = lines.join('');
  return /^[.x|()<>[\]{}]+$/i.test(symbols)
    ? readSymbols(symbols, length)
    : readLists(lines.join(' '), length);
}
