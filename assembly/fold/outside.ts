import { Inside } from './inside';
import { Problem, Table } from './problem';
import {
  EXTERIOR_BRANCH,
  EXTERIOR_UNPAIRED,
  MAX_LOOP,
  MULTI_BRANCH,
  MULTI_CLOSING,
  MULTI_UNPAIRED,
  TERM_COUNT,
} from './terms';
import { sumLanes, Vector } from './vector';
import { Weights } from './weights';

/** Most pairs are less probable than this, and pass on too little to show in any other. */
const NEGLIGIBLE = 1e-8;

/**
 * The derivative of the log partition function by each of `Inside`'s tables, found by running its
 * steps backward. A cell's value times its derivative is the probability that a fold uses it.
 */
export class Outside {
  private readonly closed: Table;
  private readonly inLoop: Table;
  private readonly branches: Table;
  private readonly fork: Table;
  private readonly exterior: Vector;
  /** How often a fold is expected to use each term. Complete only if the problem is `counting`. */
  readonly counts: Vector;

  constructor(
    private readonly problem: Problem,
    private readonly inside: Inside,
  ) {
    this.closed = new Table(problem);
    this.branches = new Table(problem);
    this.inLoop = new Table(problem, MAX_LOOP + 2);
    this.fork = new Table(problem, 2);
    this.exterior = Vector.zeros(problem.length + 1);
    this.counts = Vector.zeros(TERM_COUNT);
    this.exterior[problem.length] = 1;

    for (let j = problem.length - 1; j >= 0; j--) {
      this.undoExterior(j);
      if (j > 0) this.undoMultiloops(j);
      const closed = inside.closed.column(j);
      for (let i = problem.first(j); i < j; i++) if (closed[i] > 0) this.undoPair(i, j);
      this.inLoop.clear(j);
      this.fork.clear(j);
    }
  }

  @inline probability(i: i32, j: i32): f64 {
    return this.closed.column(j)[i] * this.inside.closed.column(j)[i];
  }

  private undoExterior(j: i32): void {
    const inside = this.inside;
    const reached = this.exterior[j + 1];
    const total = inside.exterior[j + 1];
    if (reached === 0) return;
    const unpaired = reached * Math.exp(inside.exteriorEndingUnpaired(j) - total);
    this.exterior.add(j, unpaired);
    this.counts.add(EXTERIOR_UNPAIRED, unpaired);
    const closed = inside.closed.column(j);
    for (let i = this.problem.first(j); i < j; i++) {
      if (closed[i] === 0) continue;
      const p = reached * Math.exp(inside.exteriorEndingIn(i, j) - total);
      this.exterior.add(i, p);
      this.closed.column(j).add(i, p / closed[i]);
      this.counts.add(EXTERIOR_BRANCH, p);
      this.counts.add(this.problem.terms.dangles(j, i), p);
    }
  }

  private undoMultiloops(j: i32): void {
    const inside = this.inside;
    const counts = this.counts;
    const counting = this.problem.counting;
    const unpaired = inside.weights.unpaired;
    const closed = inside.closed.column(j);
    const branches = this.branches.column(j);
    const fork = this.fork.column(j);
    const previousBranches = this.branches.column(j - 1);
    const previousFork = this.fork.column(j - 1);
    const first = this.problem.first(j);
    let lone: f64 = 0;
    // The same, weighted by the number of unpaired bases before the lone branch.
    let skipped: f64 = 0;
    for (let k = first; k < j; k++) {
      const toFork = fork[k] * unpaired[j];
      const toBranches = branches[k] * unpaired[j];
      previousFork.add(k, toFork);
      previousBranches.add(k, toBranches);
      if (counting) {
        counts.add(MULTI_UNPAIRED, toFork * inside.fork.column(j - 1)[k]);
        counts.add(MULTI_UNPAIRED, toBranches * inside.branches.column(j - 1)[k]);
      }
      fork.add(k, branches[k]);
      lone += branches[k];

      if (closed[k] > 0) {
        const weight = inside.weights.branch(k, j);
        const branch = closed[k] * weight;
        let toBranch = lone;
        if (k > first) {
          const left = inside.branches.column(k - 1).from(first);
          const toLeft = this.branches.column(k - 1).from(first);
          toBranch += sumLanes(fork.from(first).dot(left, k - first));
          toLeft.addScaled(fork.from(first), branch, k - first);
        }
        this.closed.column(j).add(k, toBranch * weight);
        if (counting) {
          counts.add(MULTI_BRANCH, toBranch * branch);
          counts.add(this.problem.terms.dangles(j, k), toBranch * branch);
          counts.add(MULTI_UNPAIRED, skipped * branch);
        }
      }
      skipped = (skipped + lone) * unpaired[k];
      lone *= unpaired[k];
    }
  }

  private undoPair(i: i32, j: i32): void {
    const inside = this.inside;
    const terms = this.problem.terms;
    const weights = inside.weights.terms;
    const toInLoop = this.inLoop.column(j)[i];
    this.closed.column(j).add(i, toInLoop * weights[terms.mismatch(j, i)]);

    const outer = this.closed.column(j)[i] * inside.weights.pair(i, j);
    const toStack = outer * weights[terms.stack(i, j)];
    const toFork = outer * weights[terms.dangles(i, j)] * weights[MULTI_CLOSING];
    const toLoop = outer * weights[terms.mismatch(i, j)];
    this.closed.column(j - 1).add(i + 1, toStack);
    this.fork.column(j - 1).add(i + 1, toFork);

    const p = this.probability(i, j);
    if (this.problem.counting || p > NEGLIGIBLE) this.undoLoops(i, j, toLoop);
    if (!this.problem.counting) return;

    const counts = this.counts;
    const stacked = toStack * inside.closed.column(j - 1)[i + 1];
    const forked = toFork * inside.fork.column(j - 1)[i + 1];
    counts.add(terms.mismatch(j, i), toInLoop * inside.inLoop.column(j)[i]);
    counts.add(terms.pair(i, j), p);
    counts.add(terms.stack(i, j), stacked);
    counts.add(terms.dangles(i, j), forked);
    counts.add(MULTI_CLOSING, forked);
    counts.add(terms.mismatch(i, j), p - stacked - forked);
    counts.add(terms.hairpin(i, j), toLoop * inside.weights.hairpin(i, j));
    this.countLoops(i, j, toLoop);
  }

  private undoLoops(i: i32, j: i32, toLoop: f64): void {
    const weights = this.inside.weights;
    const inLoop = this.inLoop;
    const room = this.problem.room(i, j);
    const mostA = <i32>this.problem.freeAfter[i + 1];
    const mostB = min(<i32>this.problem.freeBefore[j - 1], room);
    for (let b = 0; b <= mostB; b++) {
      const inner = inLoop.column(j - 1 - b).from(i + 1);
      inner.addScaled(weights.loopRow(b), toLoop, Weights.rowLength(room - b, mostA));
    }
    for (let b = 0; b <= min(mostB, 1); b++) {
      for (let a = 1 - b; a <= min(mostA, 1); a++) {
        inLoop.column(j - 1 - b).add(i + 1 + a, toLoop * weights.smallLoop(i, j, a, b));
      }
    }
  }

  private countLoops(i: i32, j: i32, toLoop: f64): void {
    const terms = this.problem.terms;
    const weights = this.inside.weights.terms;
    const counts = this.counts;
    const room = this.problem.room(i, j);
    const mostA = <i32>this.problem.freeAfter[i + 1];
    const mostB = min(<i32>this.problem.freeBefore[j - 1], room);
    for (let b = 0; b <= mostB; b++) {
      const inner = this.inside.inLoop.column(j - 1 - b).from(i + 1);
      for (let a = b === 0 ? 1 : 0; a <= min(mostA, room - b); a++) {
        const bases = terms.loopBases(i, j, a, b);
        const p = toLoop * weights[terms.loop(a, b)] * weights[bases] * inner[a];
        counts.add(terms.loop(a, b), p);
        counts.add(bases, p);
      }
    }
  }
}
