import type { Range } from './sequence.ts';

const CODES: Partial<Record<string, string>> = {
  A: 'A',
  C: 'C',
  G: 'G',
  T: 'TU',
  U: 'TU',
  R: 'AG',
  Y: 'CTU',
  S: 'CG',
  W: 'ATU',
  K: 'GTU',
  M: 'AC',
  B: 'CGTU',
  D: 'AGTU',
  H: 'ACTU',
  V: 'ACG',
  N: 'ACGTUN',
};

/** The first letter that is no base or ambiguity code, if there is one. */
export function firstInvalidLetter(motif: string): string | undefined {
  return Array.from(motif).find((letter) => !CODES[letter.toUpperCase()]);
}

/** Up to `limit` places where a motif in IUPAC codes occurs, overlapping ones too. */
export function findMotif(sequence: string, motif: string, limit = Infinity): Range[] {
  const allowed = Array.from(motif.toUpperCase(), (letter) => CODES[letter] ?? '');
  const found: Range[] = [];
  for (let start = 0; start + allowed.length <= sequence.length && found.length < limit; start++) {
    let k = 0;
    while (k < allowed.length && allowed[k].includes(sequence[start + k])) k++;
    if (k === allowed.length) found.push({ start, end: start + k });
  }
  return found;
}
