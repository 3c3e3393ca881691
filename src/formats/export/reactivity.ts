import type { SequenceRecord } from '../../bio/record.ts';
import type { Probe, Reactivity } from '../../bio/tracks.ts';
import { formatValue } from './values.ts';

/** DMS reads only A and C. */
export function isProbed(probe: Probe, base: string): boolean {
  return probe !== 'DMS' || base === 'A' || base === 'C';
}

/** Folding programs take every number as a constraint, so bases that the probe cannot read are -999. */
export function* shapeRows(
  { sequence }: SequenceRecord,
  reactivity: Reactivity,
  probe: Probe,
): Generator<string> {
  for (let k = 0; k < sequence.length; k++) {
    const value = isProbed(probe, sequence[k]) ? reactivity[probe][k] : NaN;
    yield `${k + 1}\t${formatValue(value, '-999')}\n`;
  }
}
