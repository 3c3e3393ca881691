import { formatCount, plural } from '../../bio/format.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { shorten } from '../../bio/variant.ts';
import {
  describeSkipped,
  isReported,
  isScored,
  type SkipCounts,
  type VariantResults,
} from '../../bio/variantEffect.ts';
import { describeProblem } from '../../formats/problem.ts';
import type { Terminal } from '../terminal.ts';

export interface Reporter {
  /** Reports each failed row, and each warning only the first time. */
  add(results: VariantResults): void;
  /** Counts what was passed over. */
  finish(): void;
}

export function reporter(
  records: readonly SequenceRecord[],
  minScore: number | undefined,
  terminal: Terminal,
): Reporter {
  const said = new Set<string>();
  const skipped: SkipCounts = { symbolic: 0, 'outside genes': 0 };
  let low = 0;
  const warn = (about: string, warning: string): void => {
    if (!said.has(warning)) terminal.warn(`${about}: ${warning}`);
    said.add(warning);
  };
  return {
    add({ model, warnings, outcomes }) {
      for (const warning of warnings) warn(model.id, warning);
      for (const outcome of outcomes) {
        const { text, line } = outcome.row;
        if (isScored(outcome)) {
          const record = records.at(outcome.record);
          for (const warning of record?.warnings ?? []) warn(record?.id ?? '', warning);
          for (const warning of outcome.warnings) warn(shorten(text), warning);
          if (!isReported(outcome, minScore)) low++;
        } else if (outcome.skipped) {
          skipped[outcome.skipped]++;
        } else {
          terminal.error(describeProblem({ line, message: `${shorten(text)}: ${outcome.error}` }));
        }
      }
    },
    finish() {
      for (const note of describeSkipped(skipped)) terminal.note(note);
      if (low > 0) terminal.note(`${plural(low, 'variant')} scored under ${minScore}.`);
    },
  };
}

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** As in `Scoring variants: 1,200 of 5,000, about 4 min left`. */
export function describeProgress(done: number, total: number | undefined, seconds: number): string {
  const count = `Scoring variants: ${formatCount(Math.floor(done))}`;
  if (total === undefined) return count;
  const left =
    done > 0 && seconds > 2
      ? `, about ${formatDuration((seconds * (total - done)) / done)} left`
      : '';
  return `${count} of ${formatCount(total)}${left}`;
}
