import { nucleotides } from '../analysis/limits.ts';
import type { SequenceRecord } from '../bio/record.ts';
import { parseRegion } from '../bio/region.ts';
import { findRanges } from '../bio/search.ts';
import type { Range } from '../bio/sequence.ts';
import { UsageError } from './arguments.ts';
import type { Flag } from './commands/types.ts';

export const REGION_FLAG: Flag = {
  value: 'FROM-TO',
  help: "Only these bases, counted from 1 or on the record's chromosome",
};

/** Refuses what is no region before any file is read. */
export function checkRegionFlag(text: string | undefined): void {
  if (text === undefined || /^[^:]+:[\d,]+-[\d,]+$/.test(text)) return;
  const region = parseRegion(text, Number.MAX_SAFE_INTEGER);
  if (typeof region === 'string') {
    throw new UsageError(`--region takes positions from 1 up, such as 120-340, not "${text}".`);
  }
}

/** Each record's region, or why it has none. A region that fits no record is wrong usage. */
export function regionsOf(
  text: string,
  records: readonly SequenceRecord[],
  limit = Infinity,
): (Range | string)[] {
  const regions = records.map((record) => {
    const found = findRanges(record, text);
    if (typeof found === 'string') return `--region ${text}: ${found}`;
    const length = found[0].end - found[0].start;
    return length <= limit
      ? found[0]
      : `--region ${text}: That is ${nucleotides(length)}, and the limit is ${nucleotides(limit)}.`;
  });
  const [first] = regions;
  if (typeof first === 'string' && regions.every((region) => typeof region === 'string'))
    throw new UsageError(first);
  return regions;
}
