export const CELL_LINES = ['K562', 'HepG2'] as const;
export const PROMOTERS = ['minimal', 'SV40'] as const;
export const REPLICATES = ['replicate 1', 'replicate 2', 'pooled'] as const;

export interface MpraAssay {
  cellLine: (typeof CELL_LINES)[number];
  promoter: (typeof PROMOTERS)[number];
  replicate: (typeof REPLICATES)[number];
}

/** The reporter assays of Sharpr-MPRA, in the order of a model's twelve activities. */
export const MPRA_ASSAYS: readonly MpraAssay[] = CELL_LINES.flatMap((cellLine) =>
  PROMOTERS.flatMap((promoter) =>
    REPLICATES.map((replicate) => ({ cellLine, promoter, replicate })),
  ),
);

export function assayName({ cellLine, promoter, replicate }: MpraAssay): string {
  return `${cellLine}, ${promoter} promoter, ${replicate}`;
}
