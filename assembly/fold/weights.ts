import { Problem } from './problem';
import { MAX_LOOP, MULTI_BRANCH, MULTI_UNPAIRED, TERM_COUNT } from './terms';
import { Vector } from './vector';

/** Boltzmann weights, each shrunk by exp(-shrink) a base so that their products stay in range. */
export class Weights {
  /** Each term's weight, with the shrinking of its unpaired bases folded into two-pair loops. */
  readonly terms: Vector;
  /** What a base contributes when paired, and when unpaired in a multiloop. */
  readonly paired: Vector;
  readonly unpaired: Vector;
  /** exp(-shrink * k). */
  private readonly shrunk: Vector;
  private readonly loops: Vector;

  constructor(
    private readonly problem: Problem,
    readonly shrink: f64,
  ) {
    const terms = (this.terms = Vector.zeros(TERM_COUNT));
    const paired = (this.paired = Vector.zeros(problem.length));
    const unpaired = (this.unpaired = Vector.zeros(problem.length));
    const shrunk = (this.shrunk = Vector.zeros(problem.span + MAX_LOOP + 1));
    this.loops = Vector.zeros((MAX_LOOP + 1) * (MAX_LOOP + 4));

    for (let k = 0; k <= problem.span + MAX_LOOP; k++) shrunk[k] = Math.exp(-shrink * k);
    for (let k = 0; k < TERM_COUNT; k++) terms[k] = Math.exp(problem.scores[k]);
    for (let b = 0; b <= MAX_LOOP; b++) {
      for (let a = 0; a + b <= MAX_LOOP; a++) {
        const term = problem.terms.loop(a, b);
        terms[term] = terms[term] * shrunk[a + b];
        if (a > 1 || b > 1) this.loopRow(b).set(a, terms[term]);
      }
    }
    for (let i = 0; i < problem.length; i++) {
      paired[i] = Math.exp(problem.bonus[i] - shrink);
      unpaired[i] = problem.freeAfter[i] > 0 ? terms[MULTI_UNPAIRED] * shrunk[1] : 0;
    }
  }

  /**
   * The loops with b unpaired bases on the 3' side, by a, those on the 5' side. Loops that are too
   * long weigh 0 here, as do the smallest, whose bases count.
   */
  @inline loopRow(b: i32): Vector {
    return this.loops.from(b * (MAX_LOOP + 4));
  }

  /**
   * How much of a row to read, given the room left and the bases that are free to stay unpaired. It
   * is rounded up to whole SIMD steps where the extra terms are 0: too long a loop, or no hairpin.
   */
  @inline static rowLength(room: i32, free: i32): i32 {
    return free < room ? free + 1 : (room + 4) & ~3;
  }

  /** A loop of at most one base a side. */
  @inline smallLoop(i: i32, j: i32, a: i32, b: i32): f64 {
    const terms = this.problem.terms;
    return this.terms[terms.loop(a, b)] * this.terms[terms.loopBases(i, j, a, b)];
  }

  @inline pair(i: i32, j: i32): f64 {
    return this.terms[this.problem.terms.pair(i, j)] * this.paired[i] * this.paired[j];
  }

  @inline hairpin(i: i32, j: i32): f64 {
    const size = j - i - 1;
    if (this.problem.freeAfter[i + 1] < size) return 0;
    return this.terms[this.problem.terms.hairpin(i, j)] * this.shrunk[size];
  }

  /** What pair (i, j) is multiplied by as a branch of a multiloop. */
  @inline branch(i: i32, j: i32): f64 {
    return this.terms[this.problem.terms.dangles(j, i)] * this.terms[MULTI_BRANCH];
  }
}
