import { isCanonical } from '../pairs.ts';
import type { Bases } from '../sequence.ts';
import { MIN_HAIRPIN, Terms } from './terms.ts';

/** What is known of a fold beforehand. */
export interface Constraints {
  /** Positions that must have a partner. */
  paired?: readonly number[];
  /** Positions that must have none. */
  unpaired?: readonly number[];
  /** Added to the score for each base that is paired, as from measured reactivity. NaN adds 0. */
  pairingBonus?: Float32Array | readonly number[];
}

export interface FoldOptions extends Constraints {
  /** The furthest that partners may lie apart. Time and memory are then linear in length. */
  span?: number;
}

export class UnsatisfiableError extends Error {
  override name = 'UnsatisfiableError';

  constructor() {
    super('No structure pairs every base that was forced to be paired. Free some of them.');
  }
}

/** A sequence with its constraints, and the layout of the tables over it. */
export class Problem {
  readonly length: number;
  readonly span: number;
  readonly terms: Terms;
  /** The score that a base adds by being paired. */
  readonly bonus: Float64Array;
  /** How many bases in a row may stay unpaired, from each position on and from each back. */
  readonly freeAfter: Int32Array;
  readonly freeBefore: Int32Array;

  constructor(
    private readonly bases: Bases,
    { span, paired = [], unpaired = [], pairingBonus }: FoldOptions,
  ) {
    const length = (this.length = bases.length);
    this.span = Math.min(span ?? length, Math.max(length - 1, 0));
    this.terms = new Terms(bases);
    this.bonus = Float64Array.from(bases, (_, i) => (pairingBonus?.[i] ?? 0) || 0);
    for (const i of unpaired) this.bonus[i] = -Infinity;

    const forced = new Set(paired);
    this.freeAfter = new Int32Array(length);
    this.freeBefore = new Int32Array(length);
    for (let i = 0, run = 0; i < length; i++)
      this.freeBefore[i] = run = forced.has(i) ? 0 : run + 1;
    for (let i = length - 1, run = 0; i >= 0; i--) {
      this.freeAfter[i] = run = forced.has(i) ? 0 : run + 1;
    }
  }

  get cells(): number {
    return this.length * (this.span + 1);
  }

  /** Cell (i, j) of a table is at `column(j) + i`, so the inner loops run over adjacent cells. */
  column(j: number): number {
    return (j + 1) * this.span;
  }

  /** The lowest i in column j. */
  first(j: number): number {
    return Math.max(j - this.span, 0);
  }

  canPair(i: number, j: number): boolean {
    return j - i > MIN_HAIRPIN && isCanonical(this.bases[i], this.bases[j]);
  }
}
