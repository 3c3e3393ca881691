import type { SequenceRecord } from '../../bio/record.ts';
import { writeReactivityCsv, writeSpliceCsv } from '../../formats/export/csv.ts';
import { writeDotBracket, writePairList } from '../../formats/export/structure.ts';
import type { Content } from '../download.ts';
import type { MainAnalysis, MainResult } from '../jobs/useAnalysis.ts';

export interface MainFile<A extends MainAnalysis> {
  label: string;
  suffix: string;
  /** With a region, `record` is that region alone. */
  write: (record: SequenceRecord, result: MainResult<A>) => Content | Promise<Content>;
}

/** The Data menus of the main figures. */
export const DATA_FILES: { [A in MainAnalysis]: readonly MainFile<A>[] } = {
  reactivity: [
    { label: 'Reactivity by base', suffix: 'reactivity.csv', write: writeReactivityCsv },
  ],
  structure: [
    {
      label: 'Pair probabilities',
      suffix: 'pairs.csv',
      write: (_, result) => writePairList(result),
    },
    { label: 'Dot-bracket', suffix: 'dbn', write: writeDotBracket },
  ],
  splice: [
    {
      label: 'Tracks by base',
      suffix: 'splice.csv',
      write: (record, result) => writeSpliceCsv(record, result, result.strand),
    },
  ],
};
