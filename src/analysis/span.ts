import { defaultSpan, largestSpan } from '../inference/models/ribolens-fold/band.ts';
import type { ModelInfo } from '../inference/models/types.ts';
import { badSetting } from './errors.ts';
import { nucleotides } from './limits.ts';

/** A shorter span leaves room for hardly a hairpin. */
export const SHORTEST_SPAN = 10;

export const isSpan = (span: number): boolean => Number.isInteger(span) && span >= SHORTEST_SPAN;

export const SPAN_RULE = `a whole number of bases, ${SHORTEST_SPAN} or more`;

/** The furthest that partners may lie apart in a prediction for this many bases. */
export function chooseSpan(asked: number | undefined, length: number, info: ModelInfo): number {
  if (asked === undefined) return info.takesSpan ? defaultSpan(length, info.band) : length;
  if (!isSpan(asked)) throw badSetting('span', `The span must be ${SPAN_RULE}, not ${asked}.`);
  const span = Math.min(asked, length);
  if (span <= largestSpan(length)) return span;
  throw badSetting(
    'span',
    `On ${nucleotides(length)}, memory allows a span of ${nucleotides(largestSpan(length))} at most. ` +
      'Lower the span, or analyse a region.',
  );
}
