export const PROBES = ['2A3', 'DMS'] as const;
export type Probe = (typeof PROBES)[number];

/** A value from 0 to 1 at every base. DMS reads only A and C: hiding the rest is up to the view. */
export type Reactivity = Record<Probe, Float32Array>;

export const TISSUES = ['heart', 'liver', 'brain', 'testis'] as const;
export type Tissue = (typeof TISSUES)[number];

/** A site's value sits on the first or last base of its exon. */
export type TissueTracks = Record<Tissue, Float32Array>;

export type SpliceQuantity = 'score' | 'usage';

export interface Splice {
  score: TissueTracks;
  /** Absent when it was not asked for. */
  usage?: TissueTracks;
}

export function byTissue<T>(make: (tissue: Tissue, index: number) => T): Record<Tissue, T> {
  const entries = TISSUES.map((tissue, index) => [tissue, make(tissue, index)]);
  return Object.fromEntries(entries) as Record<Tissue, T>;
}
