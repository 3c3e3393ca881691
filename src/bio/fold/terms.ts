/**
 * The CONTRAfold model (Do et al. 2006). A structure's score is a sum of terms, and each term is a
 * sum of named parameters. All terms lie in one flat table, so that scores, Boltzmann weights and
 * expected counts share their indices.
 */

export const MIN_HAIRPIN = 3;
/** The most unpaired bases in a loop between two pairs. Longer hairpins score as this long. */
export const MAX_LOOP = 30;

const LETTERS = 'ACGUN';
const names: string[][] = [];

/** Appends a table of the given shape and returns where it starts. */
function table(shape: number[], parameters: (...index: number[]) => string[]): number {
  const start = names.length;
  const fill = (index: number[]): void => {
    if (index.length === shape.length) names.push(parameters(...index));
    else for (let k = 0; k < shape[index.length]; k++) fill([...index, k]);
  };
  fill([]);
  return start;
}

/** A parameter about bases, under the first of its spellings. N has none. */
function named(family: string, ...spellings: number[][]): string[] {
  const [word] = spellings.map((bases) => bases.map((base) => LETTERS[base]).join('')).sort();
  return word.includes('N') ? [] : [`${family}_${word}`];
}

function atLeast(family: string, first: number, last: number, length: number): string[] {
  const count = Math.max(Math.min(length, last) - first + 1, 0);
  return Array.from({ length: count }, (_, k) => `${family}_at_least_${first + k}`);
}

function loopParameters(a: number, b: number): string[] {
  if (a === 0 || b === 0) return atLeast('bulge_length', 1, MAX_LOOP, a + b);
  return [
    ...atLeast('internal_length', 2, MAX_LOOP, a + b),
    ...atLeast('internal_asymmetry', 1, 28, Math.abs(a - b)),
    ...(a === b ? atLeast('internal_symmetric_length', 1, 15, a) : []),
    ...(a <= 4 && b <= 4 ? [`internal_explicit_${Math.min(a, b)}_${Math.max(a, b)}`] : []),
  ];
}

const FOUR_BASES = [5, 5, 5, 5];
const PAIR = table([5, 5], (a, b) => named('base_pair', [a, b], [b, a]));
const STACK = table(FOUR_BASES, (a, b, c, d) =>
  named('helix_stacking', [a, b, c, d], [d, c, b, a]),
);
const MISMATCH = table(FOUR_BASES, (a, b, x, y) => [
  ...named('helix_closing', [a, b]),
  ...named('terminal_mismatch', [a, b, x, y]),
]);
const DANGLES = table(FOUR_BASES, (a, b, x, y) => [
  ...named('helix_closing', [a, b]),
  ...named('dangle_left', [a, b, x]),
  ...named('dangle_right', [a, b, y]),
]);
const HAIRPIN = table([MAX_LOOP + 1], (length) => atLeast('hairpin_length', 0, MAX_LOOP, length));
const LOOP = table([MAX_LOOP + 1, MAX_LOOP + 1], (b, a) => loopParameters(a, b));
const BULGED = table([5], (x) => named('bulge_0x1_nucleotides', [x]));
const OPPOSED = table([5, 5], (x, y) => named('internal_1x1_nucleotides', [x, y], [y, x]));
const NOTHING = table([], () => []);
export const MULTI_CLOSING = table([], () => ['multi_base', 'multi_paired']);
export const MULTI_BRANCH = table([], () => ['multi_paired']);
export const MULTI_UNPAIRED = table([], () => ['multi_unpaired']);
export const EXTERIOR_BRANCH = table([], () => ['external_paired']);
export const EXTERIOR_UNPAIRED = table([], () => ['external_unpaired']);

/** The parameters that each term adds up. */
export const TERMS: readonly (readonly string[])[] = names;

/** What the WebAssembly kernel imports, to find terms as `Terms` does. */
export const TERM_LAYOUT = {
  ...{ PAIR, STACK, MISMATCH, DANGLES, HAIRPIN, LOOP, BULGED, OPPOSED, NOTHING },
  ...{ MULTI_CLOSING, MULTI_BRANCH, MULTI_UNPAIRED, EXTERIOR_BRANCH, EXTERIOR_UNPAIRED },
  ...{ MIN_HAIRPIN, MAX_LOOP, TERM_COUNT: TERMS.length },
};

/** Finds the terms of one sequence. */
export class Terms {
  /** Shifted by one, with N at both ends, so that a dangle past an end scores nothing. */
  private readonly s: Uint8Array;

  constructor(bases: Uint8Array) {
    this.s = new Uint8Array(bases.length + 2).fill(LETTERS.indexOf('N'));
    this.s.set(bases, 1);
  }

  private four(a: number, b: number, c: number, d: number): number {
    const { s } = this;
    return ((s[a + 1] * 5 + s[b + 1]) * 5 + s[c + 1]) * 5 + s[d + 1];
  }

  pair(i: number, j: number): number {
    return PAIR + this.s[i + 1] * 5 + this.s[j + 1];
  }

  /** (i, j) on (i + 1, j - 1). */
  stack(i: number, j: number): number {
    return STACK + this.four(i, j, i + 1, j - 1);
  }

  /** A helix's end in a hairpin or two-pair loop: (i, j) faces inward and (j, i) outward. */
  mismatch(a: number, b: number): number {
    return MISMATCH + this.four(a, b, a + 1, b - 1);
  }

  /** The same in a multiloop or the exterior. */
  dangles(a: number, b: number): number {
    return DANGLES + this.four(a, b, a + 1, b - 1);
  }

  hairpin(i: number, j: number): number {
    return HAIRPIN + Math.min(j - i - 1, MAX_LOOP);
  }

  /** A loop with `a` unpaired bases on its 5' side and `b` on its 3' side; contiguous in `a`. */
  loop(a: number, b: number): number {
    return LOOP + b * (MAX_LOOP + 1) + a;
  }

  /** The unpaired bases of that loop inside (i, j), which count only up to one a side. */
  loopBases(i: number, j: number, a: number, b: number): number {
    if (a > 1 || b > 1) return NOTHING;
    const left = this.s[i + 2];
    const right = this.s[j];
    return a === b ? OPPOSED + left * 5 + right : BULGED + (a === 1 ? left : right);
  }
}
