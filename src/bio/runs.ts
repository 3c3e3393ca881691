import { formatCount, formatRange } from './format.ts';
import type { Range } from './sequence.ts';

/** Ascending positions as runs of neighbours. */
export function runsOf(positions: readonly number[]): Range[] {
  const runs: Range[] = [];
  for (const position of positions) {
    const run = runs.at(-1);
    if (run?.end === position) run.end++;
    else runs.push({ start: position, end: position + 1 });
  }
  return runs;
}

export function formatRun(run: Range): string {
  return run.end - run.start === 1 ? formatCount(run.end) : formatRange(run);
}
