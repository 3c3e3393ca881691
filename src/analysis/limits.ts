import type { Analysis } from '../inference/models/types.ts';
import { AnalysisError } from './errors.ts';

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
