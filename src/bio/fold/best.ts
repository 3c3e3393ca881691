import type { Pair } from '../pairs.ts';
import type { Bases } from '../sequence.ts';
import type { Scores } from './parameters.ts';
import { Problem, UnsatisfiableError, type FoldOptions } from './problem.ts';
import {
  EXTERIOR_BRANCH,
  EXTERIOR_UNPAIRED,
  MAX_LOOP,
  MIN_HAIRPIN,
  MULTI_BRANCH,
  MULTI_CLOSING,
  MULTI_UNPAIRED,
} from './terms.ts';

/** The tables of `Inside`; a row of `exterior` is always 0. */
type Table = 'closed' | 'branches' | 'fork' | 'exterior';
type Part = readonly [table: Table, i: number, j: number];

/** The recursion of `Inside` with a maximum in place of each sum. */
class Viterbi {
  private readonly tables: Record<Exclude<Table, 'exterior'>, Float64Array>;
  private readonly exterior: Float64Array;
  private top = -Infinity;
  /** What the best way so far is made of. Kept only while tracing, to spare the allocations. */
  private parts: Part[] | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly scores: Scores,
  ) {
    const table = (): Float64Array => new Float64Array(problem.cells).fill(-Infinity);
    const { closed, branches, fork } = (this.tables = {
      closed: table(),
      branches: table(),
      fork: table(),
    });
    this.exterior = new Float64Array(problem.length + 1);
    for (let j = 0; j < problem.length; j++) {
      for (let i = j - 1; i >= problem.first(j); i--) {
        const cell = problem.column(j) + i;
        if (problem.canPair(i, j)) closed[cell] = this.solve('closed', i, j);
        fork[cell] = this.solve('fork', i, j);
        branches[cell] = this.solve('branches', i, j);
      }
      this.exterior[j + 1] = this.solve('exterior', 0, j);
    }
  }

  trace(): { pairs: Pair[]; score: number } {
    const { length } = this.problem;
    if (this.exterior[length] === -Infinity) throw new UnsatisfiableError();
    const pairs: Pair[] = [];
    const pending: Part[] = [['exterior', 0, length - 1]];
    for (let part = pending.pop(); part; part = pending.pop()) {
      const [table, i, j] = part;
      if (j < 0) continue;
      if (table === 'closed') pairs.push({ i, j });
      this.parts = [];
      this.solve(table, i, j);
      pending.push(...this.parts);
    }
    return { pairs: pairs.sort((a, b) => a.i - b.i), score: this.exterior[length] };
  }

  private solve(table: Table, i: number, j: number): number {
    this.top = -Infinity;
    if (table === 'closed') return this.closed(i, j);
    if (table === 'exterior') this.open(j);
    else this.multiloop(table, i, j);
    return this.top;
  }

  /** Offers a way to fill the cell. True if the caller should say what it is made of. */
  private wins(score: number): boolean {
    if (score <= this.top) return false;
    this.top = score;
    return this.parts !== undefined;
  }

  private closed(i: number, j: number): number {
    const { problem, scores } = this;
    const { terms, freeAfter, freeBefore, bonus } = problem;
    const { closed, fork } = this.tables;
    const within = problem.column(j - 1) + i + 1;
    const mismatch = scores[terms.mismatch(i, j)];

    if (freeAfter[i + 1] >= j - i - 1) this.wins(mismatch + scores[terms.hairpin(i, j)]);
    if (this.wins(closed[within] + scores[terms.stack(i, j)])) {
      this.parts = [['closed', i + 1, j - 1]];
    }
    if (this.wins(fork[within] + scores[terms.dangles(i, j)] + scores[MULTI_CLOSING])) {
      this.parts = [['fork', i + 1, j - 1]];
    }
    const room = Math.min(j - i - 3 - MIN_HAIRPIN, MAX_LOOP);
    for (let b = 0; b <= Math.min(freeBefore[j - 1], room); b++) {
      for (let a = b === 0 ? 1 : 0; a <= Math.min(freeAfter[i + 1], room - b); a++) {
        const p = i + 1 + a;
        const q = j - 1 - b;
        const inner = closed[problem.column(q) + p];
        if (inner === -Infinity) continue;
        const loop = scores[terms.loop(a, b)] + scores[terms.loopBases(i, j, a, b)];
        if (this.wins(mismatch + loop + scores[terms.mismatch(q, p)] + inner)) {
          this.parts = [['closed', p, q]];
        }
      }
    }
    return this.top + scores[terms.pair(i, j)] + bonus[i] + bonus[j];
  }

  private multiloop(table: 'branches' | 'fork', i: number, j: number): void {
    const { problem, scores } = this;
    const { closed, branches, fork } = this.tables;
    const column = problem.column(j);
    const branch = (k: number): number =>
      closed[column + k] + scores[problem.terms.dangles(j, k)] + scores[MULTI_BRANCH];
    const unpaired = (k: number): number =>
      problem.freeAfter[k] > 0 ? scores[MULTI_UNPAIRED] : -Infinity;

    if (this.wins(this.tables[table][problem.column(j - 1) + i] + unpaired(j))) {
      this.parts = [[table, i, j - 1]];
    }
    if (table === 'branches') {
      if (this.wins(fork[column + i])) this.parts = [['fork', i, j]];
      if (this.wins(branch(i))) this.parts = [['closed', i, j]];
      if (this.wins(branches[column + i + 1] + unpaired(i))) this.parts = [[table, i + 1, j]];
      return;
    }
    for (let k = i + 1; k < j; k++) {
      if (closed[column + k] === -Infinity) continue;
      if (this.wins(branches[problem.column(k - 1) + i] + branch(k))) {
        this.parts = [
          ['branches', i, k - 1],
          ['closed', k, j],
        ];
      }
    }
  }

  private open(j: number): void {
    const { problem, scores, exterior } = this;
    if (problem.freeAfter[j] > 0 && this.wins(exterior[j] + scores[EXTERIOR_UNPAIRED])) {
      this.parts = [['exterior', 0, j - 1]];
    }
    for (let i = problem.first(j); i < j; i++) {
      const branch = scores[problem.terms.dangles(j, i)] + scores[EXTERIOR_BRANCH];
      if (this.wins(exterior[i] + this.tables.closed[problem.column(j) + i] + branch)) {
        this.parts = [
          ['exterior', 0, i - 1],
          ['closed', i, j],
        ];
      }
    }
  }
}

/** The single most probable structure, and its score. */
export function bestStructure(
  bases: Bases,
  scores: Scores,
  options: FoldOptions = {},
): { pairs: Pair[]; score: number } {
  return new Viterbi(new Problem(bases, options), scores).trace();
}
