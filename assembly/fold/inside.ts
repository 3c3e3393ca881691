import { Problem, Table } from './problem';
import { EXTERIOR_BRANCH, EXTERIOR_UNPAIRED, MAX_LOOP, MIN_HAIRPIN, MULTI_CLOSING } from './terms';
import { sumLanes, Vector } from './vector';
import { Weights } from './weights';

/**
 * Sums of Boltzmann weights over every stretch i..j, by McCaskill's recursion. They are plain
 * numbers rather than logarithms, for speed.
 */
export class Inside {
  /** i pairs with j. */
  readonly closed: Table;
  /** `closed`, times its outward mismatch: ready to sit in a two-pair loop. */
  readonly inLoop: Table;
  /** Part of a multiloop with one branch or more, and with two or more. */
  readonly branches: Table;
  readonly fork: Table;
  /** The log partition function of the first k bases, unshrunk. */
  readonly exterior: Vector;
  /** The largest value of `closed`, or NaN if one is. */
  largest: f64 = 0;

  constructor(
    readonly problem: Problem,
    readonly weights: Weights,
  ) {
    this.closed = new Table(problem);
    this.branches = new Table(problem);
    // The backward pass reads these two only to count terms.
    this.inLoop = new Table(problem, problem.counting ? problem.length : MAX_LOOP + 2);
    this.fork = new Table(problem, problem.counting ? problem.length : 2);
    this.exterior = Vector.zeros(problem.length + 1);

    for (let j = 0; j < problem.length; j++) {
      this.inLoop.clear(j);
      this.fork.clear(j);
      for (let i = problem.first(j); i < j - MIN_HAIRPIN; i++) {
        if (problem.terms.canPair(i, j)) this.fillPair(i, j);
      }
      if (j > 0) this.fillMultiloops(j);
      this.fillExterior(j);
    }
  }

  get logPartition(): f64 {
    return this.exterior[this.problem.length];
  }

  /** The log weight of the first j + 1 bases when they end in the pair (i, j). */
  @inline exteriorEndingIn(i: i32, j: i32): f64 {
    const scores = this.problem.scores;
    const inside = Math.log(this.closed.column(j)[i]) + this.weights.shrink * (j - i + 1);
    const dangles = scores[this.problem.terms.dangles(j, i)];
    return this.exterior[i] + inside + dangles + scores[EXTERIOR_BRANCH];
  }

  /** The same when base j is unpaired. */
  exteriorEndingUnpaired(j: i32): f64 {
    const free = this.problem.freeAfter[j] > 0;
    return free ? this.exterior[j] + this.problem.scores[EXTERIOR_UNPAIRED] : -Infinity;
  }

  /** The sum over the two-pair loops that (i, j) closes. */
  private loops(i: i32, j: i32): f64 {
    const weights = this.weights;
    const inLoop = this.inLoop;
    const room = this.problem.room(i, j);
    const mostA = <i32>this.problem.freeAfter[i + 1];
    const mostB = min(<i32>this.problem.freeBefore[j - 1], room);

    let lanes = f64x2(0, 0);
    for (let b = 0; b <= mostB; b++) {
      const inner = inLoop.column(j - 1 - b).from(i + 1);
      lanes = f64x2.add(lanes, inner.dot(weights.loopRow(b), Weights.rowLength(room - b, mostA)));
    }
    let sum = sumLanes(lanes);
    for (let b = 0; b <= min(mostB, 1); b++) {
      for (let a = 1 - b; a <= min(mostA, 1); a++) {
        sum += weights.smallLoop(i, j, a, b) * inLoop.column(j - 1 - b)[i + 1 + a];
      }
    }
    return sum;
  }

  private fillPair(i: i32, j: i32): void {
    const terms = this.problem.terms;
    const weights = this.weights.terms;
    const closed =
      this.weights.pair(i, j) *
      ((this.weights.hairpin(i, j) + this.loops(i, j)) * weights[terms.mismatch(i, j)] +
        this.closed.column(j - 1)[i + 1] * weights[terms.stack(i, j)] +
        this.fork.column(j - 1)[i + 1] * weights[terms.dangles(i, j)] * weights[MULTI_CLOSING]);
    this.closed.column(j).set(i, closed);
    this.inLoop.column(j).set(i, closed * weights[terms.mismatch(j, i)]);
    if (!(closed <= this.largest)) this.largest = max(this.largest, closed);
  }

  /** A multiloop part ends in an unpaired base or in a branch (k, j). Most k cannot pair with j. */
  private fillMultiloops(j: i32): void {
    const unpaired = this.weights.unpaired;
    const closed = this.closed.column(j);
    const branches = this.branches.column(j);
    const fork = this.fork.column(j);
    const previousBranches = this.branches.column(j - 1);
    const previousFork = this.fork.column(j - 1);
    const first = this.problem.first(j);
    let lone: f64 = 0;
    for (let k = j - 1; k >= first; k--) {
      lone *= unpaired[k];
      if (closed[k] > 0) {
        const branch = closed[k] * this.weights.branch(k, j);
        if (k > first) {
          fork.from(first).addScaled(this.branches.column(k - 1).from(first), branch, k - first);
        }
        lone += branch;
      }
      branches[k] = fork[k] + lone + previousBranches[k] * unpaired[j];
      fork.add(k, previousFork[k] * unpaired[j]);
    }
  }

  private fillExterior(j: i32): void {
    const closed = this.closed.column(j);
    let top = this.exteriorEndingUnpaired(j);
    let sum: f64 = 1;
    for (let i = this.problem.first(j); i < j; i++) {
      if (closed[i] === 0) continue;
      const way = this.exteriorEndingIn(i, j);
      if (way === -Infinity) continue;
      if (way > top) {
        sum = sum * Math.exp(top - way) + 1;
        top = way;
      } else {
        sum += Math.exp(way - top);
      }
    }
    this.exterior[j + 1] = top + Math.log(sum);
  }
}
