import { findSpliceSites } from '../../bio/spliceSites.ts';
import { TISSUES } from '../../bio/tracks.ts';
import { isProbed } from '../../formats/export/reactivity.ts';
import type { SavedResult } from '../../formats/project.ts';
import type { Summary } from './types.ts';

function mean(values: Float32Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

const highest = (values: Float32Array): number => values.reduce((a, b) => Math.max(a, b), 0);

/** A mean of nothing is NaN. */
export function summarise(sequence: string, { analysis, value, strand }: SavedResult): Summary {
  switch (analysis) {
    case 'reactivity':
      return {
        '2A3': mean(value['2A3']),
        DMS: mean(value.DMS.filter((_, at) => isProbed('DMS', sequence[at]))),
      };
    case 'structure':
      return {
        pairs: value.pairs.length,
        confidence: mean(Float32Array.from(value.pairs, ({ p }) => p)),
      };
    case 'splice':
      return {
        sites: findSpliceSites(sequence, value, strand).length,
        peak: Math.max(...TISSUES.map((tissue) => highest(value.score[tissue]))),
      };
  }
}
