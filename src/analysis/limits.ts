import type { SequenceRecord } from '../bio/record.ts';
import type { Range } from '../bio/sequence.ts';
import type { Analysis } from '../inference/models/types.ts';
import { AnalysisError, badSetting } from './errors.ts';

export function nucleotides(count: number): string {
  return `${count.toLocaleString('en-GB')} nt`;
}

export function tooLong(
  title: string,
  excess: { analysis: Analysis; length: number; limit: number },
): AnalysisError {
  return new AnalysisError(
    `${title} takes up to ${nucleotides(excess.limit)}, and this sequence has ` +
      `${nucleotides(excess.length)}. Analyse a region of it instead.`,
    { kind: 'too-long', ...excess },
  );
}

export function checkRegion({ start, end }: Range, { sequence }: SequenceRecord): void {
  if ([start, end].every(Number.isInteger) && start >= 0 && start < end && end <= sequence.length)
    return;
  throw badSetting('region', `The region ${start + 1}-${end} is not within 1-${sequence.length}.`);
}
