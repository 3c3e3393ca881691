import { toGenome } from '../../bio/locus.ts';
import { pairedness, partnersOf, type Structure } from '../../bio/pairs.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import type { Strand } from '../../bio/sequence.ts';
import {
  PROBES,
  TISSUES,
  type Reactivity,
  type Splice,
  type SpliceQuantity,
} from '../../bio/tracks.ts';
import type { CsvTable } from '../../formats/csv.ts';
import {
  modelOf,
  type Model,
  type Models,
  type Predicted,
  type RecordResults,
} from '../../formats/export/values.ts';
import { fromColumns, STRAND_WORDS, type TableColumn } from './columns.ts';

/** A batch keeps its columns where a record lacks the result, so `values` may be absent. */
const trackColumn = (name: string, model: Model, values?: Float32Array): TableColumn => ({
  name: `${name} 0-1 (${modelOf({ model })})`,
  cell: (index) => values?.[index] ?? NaN,
});

function reactivityColumns(model: Model, reactivity?: Reactivity): TableColumn[] {
  return PROBES.map((probe) => trackColumn(`${probe} reactivity`, model, reactivity?.[probe]));
}

function spliceColumns(
  model: Model,
  quantities: SpliceQuantity[],
  strand: Strand,
  splice?: Splice,
): TableColumn[] {
  const read = strand === '+' ? 'as given' : 'reverse complement';
  const tracks = quantities.flatMap((quantity) =>
    TISSUES.map((tissue) =>
      trackColumn(`${tissue} splice ${quantity}`, model, splice?.[quantity]?.[tissue]),
    ),
  );
  return [{ name: 'splice strand', cell: () => (splice ? read : '') }, ...tracks];
}

/** The model has a column of its own, since the folding engine may stand in on a batch's long records. */
function structureColumns(length: number, result?: Predicted<Structure>): TableColumn[] {
  const partners = partnersOf(result?.value.pairs ?? [], length);
  const paired = result && pairedness(result.value.probabilities, length);
  const model = result ? modelOf(result) : '';
  return [
    {
      name: 'partner position',
      cell: (index) => (partners[index] < 0 ? '' : partners[index] + 1),
    },
    { name: 'probability paired 0-1', cell: (index) => paired?.[index] ?? NaN },
    { name: 'structure model', cell: () => model },
  ];
}

function baseColumns({ id, sequence }: SequenceRecord): TableColumn[] {
  const name = id;
  return [
    { name: 'id', cell: () => name },
    { name: 'position', cell: (index) => index + 1 },
    { name: 'base', cell: (index) => sequence[index] },
  ];
}

export function genomeColumns({ locus }: SequenceRecord): TableColumn[] {
  const chrom = locus?.chrom ?? '';
  return [
    { name: 'chrom', cell: () => chrom },
    { name: 'genome position', cell: (index) => (locus ? toGenome(locus, index) + 1 : '') },
    { name: 'genome strand', cell: () => (locus ? STRAND_WORDS[locus.strand] : '') },
  ];
}

export function assemblyColumn({ locus }: SequenceRecord): TableColumn {
  return { name: 'assembly', cell: () => locus?.assembly ?? '' };
}

function perBaseTable(record: SequenceRecord, values: TableColumn[]): CsvTable {
  const columns = [
    ...baseColumns(record),
    ...(record.locus ? genomeColumns(record) : []),
    ...values,
    ...(record.locus?.assembly ? [assemblyColumn(record)] : []),
  ];
  return fromColumns(columns, record.sequence.length);
}

export function reactivityTable(record: SequenceRecord, result: Predicted<Reactivity>): CsvTable {
  return perBaseTable(record, reactivityColumns(result.model, result.value));
}

/** `strand` is the strand of the record that the model read. */
export function spliceTable(
  record: SequenceRecord,
  result: Predicted<Splice>,
  strand: Strand = '+',
): CsvTable {
  const quantities: SpliceQuantity[] = result.value.usage ? ['score', 'usage'] : ['score'];
  return perBaseTable(record, spliceColumns(result.model, quantities, strand, result.value));
}

/** A row for each base, with the same columns for every record of a batch. */
export function resultsTable(
  { record, results, strand = '+' }: RecordResults,
  models: Models,
): CsvTable {
  const { length } = record.sequence;
  const { reactivity, structure, splice } = models;
  const columns = [
    ...baseColumns(record),
    ...genomeColumns(record),
    ...(reactivity ? reactivityColumns(reactivity, results.reactivity?.value) : []),
    ...(structure ? structureColumns(length, results.structure) : []),
    ...(splice ? spliceColumns(splice, ['score', 'usage'], strand, results.splice?.value) : []),
    assemblyColumn(record),
  ];
  return fromColumns(columns, length);
}

/** Every pair over the probability floor, 1-based with i < j. With an `id`, each row names its record and model. */
export function pairTable(result: Predicted<Structure>, id?: string): CsvTable {
  const { i, j, p } = result.value.probabilities;
  const model = modelOf(result);
  const columns: TableColumn[] = [
    { name: 'i', cell: (k) => i[k] + 1 },
    { name: 'j', cell: (k) => j[k] + 1 },
    { name: id === undefined ? `p (${model})` : 'p', cell: (k) => p[k] },
  ];
  if (id !== undefined)
    columns.push({ name: 'id', cell: () => id }, { name: 'model', cell: () => model });
  return fromColumns(columns, p.length);
}

/** Kaggle numbers the bases of all sequences in one run; its test file gives each one's `id_min`. */
export function submissionTable(
  { sequence, fields }: SequenceRecord,
  reactivity: Reactivity,
  basesBefore: number,
): CsvTable {
  const first = /^\d+$/.test(fields?.id_min ?? '') ? Number(fields?.id_min) : basesBefore;
  const columns: TableColumn[] = [
    { name: 'id', cell: (k) => first + k },
    { name: 'reactivity_DMS_MaP', cell: (k) => reactivity.DMS[k] },
    { name: 'reactivity_2A3_MaP', cell: (k) => reactivity['2A3'][k] },
  ];
  return fromColumns(columns, sequence.length);
}
