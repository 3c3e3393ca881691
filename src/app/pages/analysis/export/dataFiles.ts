import {
  EXPORT_FORMATS,
  exportFormat,
  validateExport,
} from '../../../../analysis/export/formats.ts';
import { exportRecord, modelsOf } from '../../../../analysis/export/write.ts';
import { zipBatch } from '../../../../analysis/export/zip.ts';
import type { MainAnalysis, MainResult } from '../../../../analysis/request.ts';
import { pairTable, reactivityTable, spliceTable } from '../../../../analysis/tables/main.ts';
import type { SequenceRecord } from '../../../../bio/record.ts';
import type { Range } from '../../../../bio/sequence.ts';
import type { Content } from '../../../services/files/download.ts';
import { toBlob } from '../../../services/files/toBlob.ts';
import { shownResults } from './shownResults.ts';

export interface MainFile<A extends MainAnalysis> {
  label: string;
  suffix: string;
  applies?: (result: MainResult<A>) => boolean;
  /** With a region, `record` is that region alone. */
  write: (record: SequenceRecord, result: MainResult<A>) => Content | Promise<Content>;
}

/** One of `EXPORT_FORMATS`, of the figure's own result. */
function exported<A extends MainAnalysis>(id: string, label: string, suffix?: string): MainFile<A> {
  const format = exportFormat(id)!;
  return {
    label,
    suffix: suffix ?? format.extension,
    write: (record, result) => {
      const item = { record, results: { [result.analysis]: result }, strand: result.strand };
      return toBlob(exportRecord(format, item).chunks);
    },
  };
}

export const OF_ALL_FIGURES = [
  {
    label: 'All figures’ numbers in one table',
    suffix: 'csv',
    write: (region: Range | null): Promise<Blob> =>
      toBlob(exportRecord(exportFormat('csv')!, shownResults(region)).chunks, 'text/csv'),
  },
  {
    label: 'Every format',
    suffix: 'zip',
    write: (region: Range | null): Promise<Blob> => {
      const item = shownResults(region);
      const formats = EXPORT_FORMATS.filter((format) => !validateExport(format, item));
      return toBlob(
        zipBatch(() => [item], formats, modelsOf(item)),
        'application/zip',
      );
    },
  },
];

/** The data files of each main analysis. */
export const DATA_FILES: { [A in MainAnalysis]: readonly MainFile<A>[] } = {
  reactivity: [
    { label: 'Reactivity by base', suffix: 'reactivity.csv', write: reactivityTable },
    exported('shape', '2A3 for folding programs'),
    exported('shape-dms', 'DMS for folding programs'),
    exported('ribonanza', 'Ribonanza submission'),
    exported('bedgraph', 'Genome browser tracks', 'reactivity.bedgraph'),
  ],
  structure: [
    {
      label: 'Pair probabilities',
      suffix: 'pairs.csv',
      write: (_, result) => pairTable(result),
    },
    exported('prob', 'Probability matrix (SPOT-RNA)'),
    exported('dbn', 'Dot-bracket'),
    exported('ct', 'Connectivity table'),
    exported('bpseq', 'BPSEQ'),
  ],
  splice: [
    {
      label: 'Tracks by base',
      suffix: 'splice.csv',
      write: (record, result) => spliceTable(record, result, result.strand),
    },
    exported('bedgraph', 'Genome browser tracks', 'splice.bedgraph'),
    exported('bed', 'Splice sites'),
    { ...exported('exons', 'Exons by tissue'), applies: ({ value }) => value.usage !== undefined },
  ],
};
