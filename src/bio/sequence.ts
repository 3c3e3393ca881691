/** One byte a base: A 0, C 1, G 2, T or U 3, and `N` for anything else. */
export type Bases = Uint8Array;

export type Strand = '+' | '-';

/** 0-based and half-open. */
export interface Range {
  start: number;
  end: number;
}

export const N = 4;

const CODES = new Uint8Array(128).fill(N);
['Aa', 'Cc', 'Gg', 'TtUu'].forEach((letters, code) => {
  for (const letter of letters) CODES[letter.charCodeAt(0)] = code;
});

export function encode(sequence: string): Bases {
  const bases = new Uint8Array(sequence.length);
  for (let i = 0; i < bases.length; i++) bases[i] = CODES[sequence.charCodeAt(i)] ?? N;
  return bases;
}

export function decode(bases: Bases, alphabet: 'ACGTN' | 'ACGUN' = 'ACGTN'): string {
  return new TextDecoder().decode(bases.map((base) => alphabet.charCodeAt(base)));
}

export function reverseComplement(bases: Bases): Bases {
  return bases.map((base) => (base === N ? N : 3 - base)).reverse();
}

/** Upper-case DNA, reverse-complemented for the minus strand. */
export function onStrand(letters: string, strand: Strand): string {
  return decode(strand === '+' ? encode(letters) : reverseComplement(encode(letters)));
}

/** The bases of a range, with N wherever it overhangs the sequence. */
export function slicePadded(bases: Bases, { start, end }: Range): Bases {
  const slice = new Uint8Array(end - start).fill(N);
  const inside = bases.subarray(Math.max(start, 0), Math.max(end, 0));
  if (inside.length > 0) slice.set(inside, Math.max(-start, 0));
  return slice;
}

/** Four values a base, all zero for N: 4 x length with channels first, else length x 4. */
export function oneHot(bases: Bases, channels: 'first' | 'last'): Float32Array {
  const values = new Float32Array(4 * bases.length);
  const [baseStride, positionStride] = channels === 'first' ? [bases.length, 1] : [1, 4];
  for (let i = 0; i < bases.length; i++) {
    if (bases[i] !== N) values[bases[i] * baseStride + i * positionStride] = 1;
  }
  return values;
}

/** The four bases as a record spells them. */
export function lettersOf(sequence: string): string[] {
  return Array.from(sequence.includes('U') ? 'ACGU' : 'ACGT');
}

/** Of the bases that are known; NaN if there are none. */
export function gcPercent(sequence: string): number {
  let [strong, known] = [0, 0];
  for (let at = 0; at < sequence.length; at++) {
    const base = sequence[at];
    if (base === 'G' || base === 'C') strong++;
    if (base !== 'N') known++;
  }
  return (100 * strong) / known;
}
