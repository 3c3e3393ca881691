import { TISSUES, type Tissue } from '../../../bio/tracks.ts';
import type { Scan } from '../../../bio/variantScan.ts';

export const BASES = 4;

/**
 * A heat map's rows: the gain of each base, and then its loss. They are kept apart, since one
 * substitution often moves a site, and the larger change would hide the other.
 */
export function scanRows(scan: Scan, tissue: Tissue | 'any'): Float32Array[] {
  const tissues = tissue === 'any' ? TISSUES : [tissue];
  const length = scan.region.end - scan.region.start;
  return (['gain', 'loss'] as const).flatMap((kind) => {
    const extreme = kind === 'gain' ? Math.max : Math.min;
    return Array.from({ length: BASES }, (_, base) =>
      Float32Array.from({ length }, (_, at) =>
        extreme(...tissues.map((name) => scan[kind][name][BASES * at + base])),
      ),
    );
  });
}
