import type { Inside } from './inside.ts';
import {
  EXTERIOR_BRANCH,
  EXTERIOR_UNPAIRED,
  MAX_LOOP,
  MIN_HAIRPIN,
  MULTI_BRANCH,
  MULTI_CLOSING,
  MULTI_UNPAIRED,
  TERMS,
} from './terms.ts';

/** Most pairs are less probable than this, and pass on too little to show in any other. */
const NEGLIGIBLE = 1e-8;

/**
 * The derivative of the log partition function by each of `Inside`'s tables, found by running its
 * steps backward. A cell's value times its derivative is the probability that a fold uses it.
 */
export class Outside {
  private readonly closed: Float64Array;
  private readonly inLoop: Float64Array;
  private readonly branches: Float64Array;
  private readonly fork: Float64Array;
  private readonly exterior: Float64Array;
  /** How often a fold is expected to use each term. Loop terms are counted only on request. */
  readonly counts = new Float64Array(TERMS.length);

  constructor(
    private readonly inside: Inside,
    private readonly countLoops = false,
  ) {
    const { problem } = inside;
    this.closed = new Float64Array(problem.cells);
    this.inLoop = new Float64Array(problem.cells);
    this.branches = new Float64Array(problem.cells);
    this.fork = new Float64Array(problem.cells);
    this.exterior = new Float64Array(problem.length + 1);
    this.exterior[problem.length] = 1;

    for (let j = problem.length - 1; j >= 0; j--) {
      this.undoExterior(j);
      this.undoMultiloops(j);
      const column = problem.column(j);
      for (let i = problem.first(j); i < j; i++) {
        if (inside.closed[column + i] > 0) this.undoPair(i, j);
      }
    }
  }

  probability(i: number, j: number): number {
    const cell = this.inside.problem.column(j) + i;
    return Math.min(this.closed[cell] * this.inside.closed[cell], 1);
  }

  private undoExterior(j: number): void {
    const { inside, exterior, counts } = this;
    const { problem } = inside;
    const [reached, total, column] = [exterior[j + 1], inside.exterior[j + 1], problem.column(j)];
    if (reached === 0) return;
    const unpaired = reached * Math.exp(inside.exteriorEndingUnpaired(j) - total);
    exterior[j] += unpaired;
    counts[EXTERIOR_UNPAIRED] += unpaired;
    for (let i = problem.first(j); i < j; i++) {
      if (inside.closed[column + i] === 0) continue;
      const p = reached * Math.exp(inside.exteriorEndingIn(i, j) - total);
      exterior[i] += p;
      this.closed[column + i] += p / inside.closed[column + i];
      counts[EXTERIOR_BRANCH] += p;
      counts[problem.terms.dangles(j, i)] += p;
    }
  }

  private undoMultiloops(j: number): void {
    const { inside, branches, fork, counts } = this;
    const { problem, unpaired, branches: insideBranches } = inside;
    const column = problem.column(j);
    const previous = problem.column(j - 1);
    const first = problem.first(j);
    let lone = 0;
    // The same, weighted by the number of unpaired bases before the lone branch.
    let skipped = 0;
    for (let k = first; k < j; k++) {
      const toFork = fork[column + k];
      const toBranches = branches[column + k];
      fork[previous + k] += toFork * unpaired[j];
      branches[previous + k] += toBranches * unpaired[j];
      counts[MULTI_UNPAIRED] +=
        (toFork * inside.fork[previous + k] + toBranches * insideBranches[previous + k]) *
        unpaired[j];
      fork[column + k] += toBranches;
      lone += toBranches;

      if (inside.closed[column + k] > 0) {
        const weight = inside.branchWeight(k, j);
        const branch = inside.closed[column + k] * weight;
        const left = problem.column(k - 1);
        let toBranch = lone;
        for (let i = first; i < k; i++) {
          toBranch += fork[column + i] * insideBranches[left + i];
          branches[left + i] += fork[column + i] * branch;
        }
        this.closed[column + k] += toBranch * weight;
        counts[MULTI_BRANCH] += toBranch * branch;
        counts[problem.terms.dangles(j, k)] += toBranch * branch;
        counts[MULTI_UNPAIRED] += skipped * branch;
      }
      skipped = (skipped + lone) * unpaired[k];
      lone *= unpaired[k];
    }
  }

  private undoPair(i: number, j: number): void {
    const { inside, closed, counts } = this;
    const { problem, weights } = inside;
    const { terms } = problem;
    const cell = problem.column(j) + i;
    const within = problem.column(j - 1) + i + 1;
    closed[cell] += this.inLoop[cell] * weights[terms.mismatch(j, i)];
    counts[terms.mismatch(j, i)] += this.inLoop[cell] * inside.inLoop[cell];

    const outer = closed[cell] * inside.pairWeight(i, j);
    const toStack = outer * weights[terms.stack(i, j)];
    const toFork = outer * weights[terms.dangles(i, j)] * weights[MULTI_CLOSING];
    const toLoop = outer * weights[terms.mismatch(i, j)];
    closed[within] += toStack;
    this.fork[within] += toFork;

    const p = closed[cell] * inside.closed[cell];
    if (this.countLoops || p > NEGLIGIBLE) this.undoLoops(i, j, toLoop);
    const stacked = toStack * inside.closed[within];
    const forked = toFork * inside.fork[within];
    counts[terms.pair(i, j)] += p;
    counts[terms.stack(i, j)] += stacked;
    counts[terms.dangles(i, j)] += forked;
    counts[MULTI_CLOSING] += forked;
    counts[terms.mismatch(i, j)] += p - stacked - forked;
    counts[terms.hairpin(i, j)] += toLoop * inside.hairpinWeight(i, j);
  }

  private undoLoops(i: number, j: number, toLoop: number): void {
    const { inside, inLoop, counts } = this;
    const { problem, weights } = inside;
    const { terms } = problem;
    const room = Math.min(j - i - 3 - MIN_HAIRPIN, MAX_LOOP);
    const mostA = problem.freeAfter[i + 1];
    const mostB = Math.min(problem.freeBefore[j - 1], room);
    for (let b = 0; b <= mostB; b++) {
      const inner = problem.column(j - 1 - b) + i + 1;
      const row = terms.loop(0, b);
      const last = Math.min(mostA, room - b);
      let a = b === 0 ? 1 : 0;
      for (; a <= last && (this.countLoops || (b <= 1 && a <= 1)); a++) {
        const bases = terms.loopBases(i, j, a, b);
        const toInner = toLoop * weights[row + a] * weights[bases];
        inLoop[inner + a] += toInner;
        counts[row + a] += toInner * inside.inLoop[inner + a];
        counts[bases] += toInner * inside.inLoop[inner + a];
      }
      for (; a <= last; a++) inLoop[inner + a] += toLoop * weights[row + a];
    }
  }
}
