import { MAX_LOOP, MIN_HAIRPIN, TERM_COUNT, Terms } from './terms';
import { Vector } from './vector';

/** A sequence with its scores and constraints, read in place from what `encodeProblem` wrote. */
export class Problem {
  readonly length: i32;
  readonly span: i32;
  /** Whether to count the terms that a fold uses. */
  readonly counting: bool;
  /** Pairs no more probable than this are left out of the result. */
  readonly floor: f64;
  readonly scores: Vector;
  /** The score that a base adds by being paired. */
  readonly bonus: Vector;
  /** How many bases in a row may stay unpaired, from each position on and from each back. */
  readonly freeAfter: Vector;
  readonly freeBefore: Vector;
  readonly terms: Terms;

  constructor(input: Vector) {
    const length = <i32>input[0];
    const perBase = input.from(4 + TERM_COUNT);
    this.length = length;
    this.span = <i32>input[1];
    this.counting = input[2] !== 0;
    this.floor = input[3];
    this.scores = input.from(4);
    this.bonus = perBase;
    this.freeAfter = perBase.from(length);
    this.freeBefore = perBase.from(2 * length);
    this.terms = changetype<Terms>(changetype<usize>(perBase.from(3 * length)) + 1);
  }

  /** The lowest i in column j. */
  @inline first(j: i32): i32 {
    return max(j - this.span, 0);
  }

  /** The most unpaired bases that a two-pair loop closed by (i, j) has room for. */
  @inline room(i: i32, j: i32): i32 {
    return min(j - i - 3 - MIN_HAIRPIN, MAX_LOOP);
  }
}

/** A value for each stretch i..j, by columns j, so that the inner loops run over adjacent cells. */
export class Table {
  private readonly columns: StaticArray<usize>;

  /** A table that is read at most `kept` columns at a time reuses their memory, through `clear`. */
  constructor(
    private readonly problem: Problem,
    kept: i32 = i32.MAX_VALUE,
  ) {
    const length = problem.length;
    const columns = new StaticArray<usize>(length);
    for (let j = 0; j < length; j++) {
      const cells =
        j < kept
          ? Vector.zeros((kept < length ? problem.span : j - problem.first(j)) + 1)
          : changetype<Vector>(columns[j - kept]).from(problem.first(j - kept));
      columns[j] = changetype<usize>(cells.from(-problem.first(j)));
    }
    this.columns = columns;
  }

  /** Indexed by i, from `problem.first(j)` to j. */
  @inline column(j: i32): Vector {
    return changetype<Vector>(this.columns[j]);
  }

  clear(j: i32): void {
    const first = this.problem.first(j);
    const cells = this.column(j).from(first);
    cells.clear(j - first + 1);
  }
}
