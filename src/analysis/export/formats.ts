import { exonUsage } from '../../bio/exonUsage.ts';
import type { Probe } from '../../bio/tracks.ts';
import { csvLines } from '../../formats/csv.ts';
import { shapeRows } from '../../formats/export/reactivity.ts';
import {
  probabilityRows,
  writeBpseq,
  writeCt,
  writeDotBracket,
} from '../../formats/export/structure.ts';
import { bedGraphRows, siteRows, tracksOf } from '../../formats/export/tracks.ts';
import {
  modelOf,
  type Models,
  type RecordResults,
  type Results,
} from '../../formats/export/values.ts';
import { MAIN_ANALYSES } from '../request.ts';
import { exonTable } from '../tables/exons.ts';
import { pairTable, resultsTable, submissionTable } from '../tables/main.ts';

/** Where an entry stands in the output. */
export interface Context {
  models: Models;
  first: boolean;
  basesBefore: number;
}

export interface Part {
  /** Tells the parts of one record apart in file names. */
  name?: string;
  text: Iterable<string>;
}

export interface ExportFormat {
  /** The value of `--format`. */
  id: string;
  label: string;
  /** Without the dot. */
  extension: string;
  /** Any one of these results is enough. */
  needs: readonly (keyof Results)[];
  /**
   * How several records are written. `table`: always in one file. `joined`: one after another in
   * a stream, and a file each in a zip. `single`: a file holds one record, so several need a zip.
   */
  batch: 'table' | 'joined' | 'single';
  maxLength?: number;
  /** A splice result with scores alone is not enough. */
  needsUsage?: boolean;
  write: (item: RecordResults, context: Context) => Part[];
}

type Writer<Need extends keyof Results> = (
  item: RecordResults,
  result: NonNullable<Results[Need]>,
  context: Context,
) => Iterable<string>;

/** For a format that writes one result. */
function from<Need extends keyof Results>(
  need: Need,
  writer: Writer<Need>,
): Pick<ExportFormat, 'needs' | 'write'> {
  return {
    needs: [need],
    write: (item, context) => {
      const result = item.results[need];
      return result ? [{ text: writer(item, result, context) }] : [];
    },
  };
}

const shape = (id: string, probe: Probe): ExportFormat => ({
  id,
  label: `${probe} reactivity (.shape)`,
  extension: `${probe}.shape`,
  batch: 'single',
  ...from('reactivity', ({ record }, { value }) => shapeRows(record, value, probe)),
});

export const EXPORT_FORMATS: readonly ExportFormat[] = [
  {
    id: 'csv',
    label: 'All results, a row for each base (CSV)',
    extension: 'csv',
    batch: 'table',
    needs: MAIN_ANALYSES,
    write: (item, { models, first }) => [{ text: csvLines(resultsTable(item, models), first) }],
  },
  {
    id: 'ribonanza',
    label: 'Ribonanza submission (CSV)',
    extension: 'ribonanza.csv',
    batch: 'table',
    ...from('reactivity', ({ record }, { value }, { first, basesBefore }) =>
      csvLines(submissionTable(record, value, basesBefore), first),
    ),
  },
  shape('shape', '2A3'),
  shape('shape-dms', 'DMS'),
  {
    id: 'dbn',
    label: 'Dot-bracket',
    extension: 'dbn',
    batch: 'joined',
    ...from('structure', ({ record }, result) => [writeDotBracket(record, result)]),
  },
  {
    id: 'ct',
    label: 'Connectivity table (CT)',
    extension: 'ct',
    batch: 'joined',
    ...from('structure', ({ record }, result) => [writeCt(record, result)]),
  },
  {
    id: 'bpseq',
    label: 'BPSEQ',
    extension: 'bpseq',
    batch: 'joined',
    ...from('structure', ({ record }, result) => [writeBpseq(record, result)]),
  },
  {
    id: 'prob',
    label: 'Pair probabilities as a matrix (SPOT-RNA .prob)',
    extension: 'prob',
    batch: 'single',
    maxLength: 5000,
    ...from('structure', ({ record }, result) => probabilityRows(record, result)),
  },
  {
    id: 'pairs',
    label: 'Pair probabilities as i, j, p (CSV)',
    extension: 'pairs.csv',
    batch: 'table',
    ...from('structure', ({ record }, result, { first }) =>
      csvLines(pairTable(result, record.id), first),
    ),
  },
  {
    id: 'bedgraph',
    label: 'Reactivity and splice tracks (bedGraph)',
    extension: 'bedgraph',
    batch: 'joined',
    needs: ['reactivity', 'splice'],
    write: (item) =>
      tracksOf(item).map((track) => ({
        name: track.name,
        text: bedGraphRows(item.record, track),
      })),
  },
  {
    id: 'bed',
    label: 'Splice sites (BED)',
    extension: 'bed',
    batch: 'joined',
    ...from('splice', ({ record, strand }, result) => siteRows(record, result, strand)),
  },
  {
    id: 'exons',
    label: 'Exon usage by tissue (CSV)',
    extension: 'exons.csv',
    batch: 'table',
    needsUsage: true,
    ...from('splice', ({ record, strand = '+' }, result, { first }) => {
      const exons = exonUsage(record, result.value, strand);
      return csvLines(exonTable(exons, { id: record.id, model: modelOf(result) }), first);
    }),
  },
];

export function exportFormat(id: string): ExportFormat | undefined {
  return EXPORT_FORMATS.find((format) => format.id === id.toLowerCase());
}

/** Why the format cannot hold this entry, in words for the user; undefined if it can. */
export function validateExport(
  { id, needs, needsUsage, maxLength = Infinity }: ExportFormat,
  { record, results }: RecordResults,
): string | undefined {
  if (!needs.some((need) => results[need]))
    return `The ${id} format needs a ${needs.join(' or ')} result.`;
  if (needsUsage && !results.splice?.value.usage)
    return `The ${id} format needs splice site usage, which was not computed.`;
  if (record.sequence.length <= maxLength) return undefined;
  return `The ${id} format holds up to ${maxLength.toLocaleString('en')} nt. The pairs format has no limit.`;
}
