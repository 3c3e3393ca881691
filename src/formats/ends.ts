import { FormatError } from './problem.ts';
import { twoStrands } from './strands.ts';
import type { Line } from './text.ts';

const PRIME = String.raw`\s?['′’‘´\x60ʹ]`;
const DASH = '[-‐‑–—−]';
const OPENING = new RegExp(String.raw`^\s*([53])${PRIME}\s{0,3}${DASH}?(?:\s?P(?=[ACGTU]))?`);
const CLOSING = new RegExp(String.raw`${DASH}?\s{0,3}([53])${PRIME}$`);
/** Without primes, only a pair of labels counts: `5-ACGU-3`. */
const UNPRIMED = [new RegExp(String.raw`^\s*([53])${DASH}`), new RegExp(`${DASH}([53])$`)];
/** Inside a cap, as in m7G(5')ppp(5')G, a prime labels no end. */
const INNER = new RegExp(String.raw`(?<![\d(])[53]${PRIME}`);

export interface Ends {
  /** With the labels blanked, which keeps the columns of what lies between. */
  lines: Line[];
  /** Written 3' to 5'. */
  reversed: boolean;
  problem?: FormatError;
}

export const startsAtFivePrime = (text: string): boolean => OPENING.exec(text)?.[1] === '5';

/** Reads the 5' and 3' labels around a sequence. */
export function readEnds(given: readonly Line[]): Ends {
  const lines = given.map((line) => {
    const text = line.text.trimEnd();
    return text === line.text ? line : { ...line, text };
  });
  const last = lines.length - 1;
  if (last < 0) return { lines, reversed: false };
  const unprimed = UNPRIMED[0].test(lines[0].text) && UNPRIMED[1].test(lines[last].text);
  const [opening, closing] = unprimed ? UNPRIMED : [OPENING, CLOSING];
  const [first, final] = [opening.exec(lines[0].text), closing.exec(lines[last].text)];
  if (final)
    lines[last] = { ...lines[last], text: lines[last].text.slice(0, final.index).trimEnd() };
  if (first) {
    // Right after the label, a capital P is a phosphate too.
    const blank = (first[0].endsWith('P') ? 'p' : '').padStart(first[0].length);
    lines[0] = { ...lines[0], text: blank + lines[0].text.slice(blank.length) };
  }

  const reversed = first?.[1] === '3' || final?.[1] === '5';
  const inner = (first ?? final) && lines.find(({ text }) => INNER.test(text));
  if (inner) {
    return { lines, reversed, problem: twoStrands("it has further 5' or 3' ends", inner.number) };
  }
  if (first && first[1] === final?.[1]) {
    const message = `Both ends are labelled ${first[1]}'. Write the sequence 5' to 3'.`;
    return { lines, reversed, problem: new FormatError(message, lines[0].number) };
  }
  return { lines, reversed };
}
