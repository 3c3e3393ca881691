import type { Scores } from './parameters.ts';
import type { Problem } from './problem.ts';
import {
  EXTERIOR_BRANCH,
  EXTERIOR_UNPAIRED,
  MAX_LOOP,
  MIN_HAIRPIN,
  MULTI_BRANCH,
  MULTI_CLOSING,
  MULTI_UNPAIRED,
} from './terms.ts';

/**
 * Sums of Boltzmann weights over every stretch i..j, by McCaskill's recursion. They are plain
 * numbers rather than logarithms, for speed, each shrunk by exp(-shrink) a base to stay in range.
 */
export class Inside {
  /** i pairs with j. */
  readonly closed: Float64Array;
  /** `closed`, times its outward mismatch: ready to sit in a two-pair loop. */
  readonly inLoop: Float64Array;
  /** Part of a multiloop with one branch or more, and with two or more. */
  readonly branches: Float64Array;
  readonly fork: Float64Array;
  /** The log partition function of the first k bases, unshrunk. */
  readonly exterior: Float64Array;

  /** Each term's weight, with the shrinking of its unpaired bases folded into two-pair loops. */
  readonly weights: Float64Array;
  /** What a base contributes when paired, and when unpaired in a multiloop. */
  readonly paired: Float64Array;
  readonly unpaired: Float64Array;
  /** exp(-shrink * k). */
  readonly shrunk: Float64Array;

  constructor(
    readonly problem: Problem,
    readonly scores: Scores,
    readonly shrink: number,
  ) {
    const { cells, length, span, terms, bonus, freeAfter } = problem;
    this.closed = new Float64Array(cells);
    this.inLoop = new Float64Array(cells);
    this.branches = new Float64Array(cells);
    this.fork = new Float64Array(cells);
    this.exterior = new Float64Array(length + 1);
    this.shrunk = Float64Array.from({ length: span + MAX_LOOP + 1 }, (_, k) =>
      Math.exp(-shrink * k),
    );
    this.weights = scores.map(Math.exp);
    for (let b = 0; b <= MAX_LOOP; b++) {
      for (let a = 0; a + b <= MAX_LOOP; a++) this.weights[terms.loop(a, b)] *= this.shrunk[a + b];
    }
    this.paired = bonus.map((score) => Math.exp(score - shrink));
    this.unpaired = Float64Array.from(freeAfter, (free) =>
      free > 0 ? this.weights[MULTI_UNPAIRED] * this.shrunk[1] : 0,
    );

    for (let j = 0; j < length; j++) {
      for (let i = problem.first(j); i < j; i++) if (problem.canPair(i, j)) this.fillPair(i, j);
      this.fillMultiloops(j);
      this.fillExterior(j);
    }
  }

  get logPartition(): number {
    return this.exterior[this.problem.length];
  }

  pairWeight(i: number, j: number): number {
    return this.weights[this.problem.terms.pair(i, j)] * this.paired[i] * this.paired[j];
  }

  hairpinWeight(i: number, j: number): number {
    const { terms, freeAfter } = this.problem;
    const size = j - i - 1;
    return freeAfter[i + 1] < size ? 0 : this.weights[terms.hairpin(i, j)] * this.shrunk[size];
  }

  /** What pair (i, j) is multiplied by as a branch of a multiloop. */
  branchWeight(i: number, j: number): number {
    return this.weights[this.problem.terms.dangles(j, i)] * this.weights[MULTI_BRANCH];
  }

  /** The log weight of the first j + 1 bases when they end in the pair (i, j). */
  exteriorEndingIn(i: number, j: number): number {
    const { problem, scores } = this;
    const inside = Math.log(this.closed[problem.column(j) + i]) + this.shrink * (j - i + 1);
    return (
      this.exterior[i] + inside + scores[problem.terms.dangles(j, i)] + scores[EXTERIOR_BRANCH]
    );
  }

  /** The same when base j is unpaired. */
  exteriorEndingUnpaired(j: number): number {
    const free = this.problem.freeAfter[j] > 0;
    return free ? this.exterior[j] + this.scores[EXTERIOR_UNPAIRED] : -Infinity;
  }

  private fillPair(i: number, j: number): void {
    const { problem, weights, closed, inLoop } = this;
    const { terms } = problem;
    const room = Math.min(j - i - 3 - MIN_HAIRPIN, MAX_LOOP);
    const mostA = problem.freeAfter[i + 1];
    const mostB = Math.min(problem.freeBefore[j - 1], room);

    let loops = this.hairpinWeight(i, j);
    for (let b = 0; b <= mostB; b++) {
      const inner = problem.column(j - 1 - b) + i + 1;
      const row = terms.loop(0, b);
      const last = Math.min(mostA, room - b);
      let a = b === 0 ? 1 : 0;
      for (; b <= 1 && a <= 1 && a <= last; a++) {
        loops += weights[row + a] * inLoop[inner + a] * weights[terms.loopBases(i, j, a, b)];
      }
      for (; a <= last; a++) loops += weights[row + a] * inLoop[inner + a];
    }

    const cell = problem.column(j) + i;
    const within = problem.column(j - 1) + i + 1;
    closed[cell] =
      this.pairWeight(i, j) *
      (loops * weights[terms.mismatch(i, j)] +
        closed[within] * weights[terms.stack(i, j)] +
        this.fork[within] * weights[terms.dangles(i, j)] * weights[MULTI_CLOSING]);
    inLoop[cell] = closed[cell] * weights[terms.mismatch(j, i)];
  }

  /** A multiloop part ends in an unpaired base or in a branch (k, j). Most k cannot pair with j. */
  private fillMultiloops(j: number): void {
    const { problem, closed, branches, fork, unpaired } = this;
    const column = problem.column(j);
    const previous = problem.column(j - 1);
    const first = problem.first(j);
    let lone = 0;
    for (let k = j - 1; k >= first; k--) {
      lone *= unpaired[k];
      if (closed[column + k] > 0) {
        const branch = closed[column + k] * this.branchWeight(k, j);
        const left = problem.column(k - 1);
        for (let i = first; i < k; i++) fork[column + i] += branches[left + i] * branch;
        lone += branch;
      }
      branches[column + k] = fork[column + k] + lone + branches[previous + k] * unpaired[j];
      fork[column + k] += fork[previous + k] * unpaired[j];
    }
  }

  private fillExterior(j: number): void {
    const column = this.problem.column(j);
    let [top, sum] = [this.exteriorEndingUnpaired(j), 1];
    for (let i = this.problem.first(j); i < j; i++) {
      if (this.closed[column + i] === 0) continue;
      const way = this.exteriorEndingIn(i, j);
      if (way === -Infinity) continue;
      sum = way > top ? sum * Math.exp(top - way) + 1 : sum + Math.exp(way - top);
      top = Math.max(top, way);
    }
    this.exterior[j + 1] = top + Math.log(sum);
  }
}
