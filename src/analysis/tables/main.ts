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
import {
  formatValue,
  modelOf,
  type RecordResults,
  type Model,
  type Models,
  type Predicted,
} from '../../formats/export/values.ts';

export interface Column {
  name: string;
  cell: (index: number) => string;
}

/** Text as a CSV cell. A leading apostrophe keeps a spreadsheet from running it as a formula. */
export function csvText(text: string): string {
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** In words, since a spreadsheet takes a bare sign for the start of a formula. */
const STRAND_NAMES = { '+': 'plus', '-': 'minus' };

/** A batch keeps its columns where a record lacks the result, so `values` may be absent. */
const trackColumn = (name: string, model: Model, values?: Float32Array): Column => ({
  name: `${name} 0-1 (${modelOf({ model })})`,
  cell: (index) => formatValue(values?.[index] ?? NaN),
});

function reactivityColumns(model: Model, reactivity?: Reactivity): Column[] {
  return PROBES.map((probe) => trackColumn(`${probe} reactivity`, model, reactivity?.[probe]));
}

function spliceColumns(
  model: Model,
  quantities: SpliceQuantity[],
  strand: Strand,
  splice?: Splice,
): Column[] {
  const read = strand === '+' ? 'as given' : 'reverse complement';
  const tracks = quantities.flatMap((quantity) =>
    TISSUES.map((tissue) =>
      trackColumn(`${tissue} splice ${quantity}`, model, splice?.[quantity]?.[tissue]),
    ),
  );
  return [{ name: 'splice strand', cell: () => (splice ? read : '') }, ...tracks];
}

/** The model has a column of its own, since banded folding stands in on a batch's long records. */
function structureColumns(length: number, result?: Predicted<Structure>): Column[] {
  const partners = partnersOf(result?.value.pairs ?? [], length);
  const paired = result && pairedness(result.value.probabilities, length);
  const model = result ? csvText(modelOf(result)) : '';
  return [
    {
      name: 'partner position',
      cell: (index) => (partners[index] < 0 ? '' : String(partners[index] + 1)),
    },
    { name: 'probability paired 0-1', cell: (index) => formatValue(paired?.[index] ?? NaN) },
    { name: 'structure model', cell: () => model },
  ];
}

function baseColumns({ id, sequence }: SequenceRecord): Column[] {
  const name = csvText(id);
  return [
    { name: 'id', cell: () => name },
    { name: 'position', cell: (index) => String(index + 1) },
    { name: 'base', cell: (index) => sequence[index] },
  ];
}

export function genomeColumns({ locus }: SequenceRecord): Column[] {
  const chrom = csvText(locus?.chrom ?? '');
  return [
    { name: 'chrom', cell: () => chrom },
    { name: 'genome position', cell: (index) => (locus ? String(toGenome(locus, index) + 1) : '') },
    { name: 'genome strand', cell: () => (locus ? STRAND_NAMES[locus.strand] : '') },
  ];
}

export function csvHeader(columns: readonly Column[]): string {
  return `${columns.map(({ name }) => csvText(name)).join(',')}\n`;
}

export function* csvRows(columns: readonly Column[], length: number): Generator<string> {
  for (let index = 0; index < length; index++) {
    yield `${columns.map(({ cell }) => cell(index)).join(',')}\n`;
  }
}

function perBaseCsv(record: SequenceRecord, values: Column[]): string {
  const columns = [
    ...baseColumns(record),
    ...(record.locus ? genomeColumns(record) : []),
    ...values,
  ];
  return csvHeader(columns) + [...csvRows(columns, record.sequence.length)].join('');
}

export function writeReactivityCsv(record: SequenceRecord, result: Predicted<Reactivity>): string {
  return perBaseCsv(record, reactivityColumns(result.model, result.value));
}

/** `strand` is the strand of the record that the model read. */
export function writeSpliceCsv(
  record: SequenceRecord,
  result: Predicted<Splice>,
  strand: Strand = '+',
): string {
  const quantities: SpliceQuantity[] = result.value.usage ? ['score', 'usage'] : ['score'];
  return perBaseCsv(record, spliceColumns(result.model, quantities, strand, result.value));
}

/** A row for each base, with the same columns for every record of a batch. */
export function* tidyCsv(
  { record, results, strand = '+' }: RecordResults,
  models: Models,
  first: boolean,
): Generator<string> {
  const { length } = record.sequence;
  const { reactivity, structure, splice } = models;
  const columns = [
    ...baseColumns(record),
    ...genomeColumns(record),
    ...(reactivity ? reactivityColumns(reactivity, results.reactivity?.value) : []),
    ...(structure ? structureColumns(length, results.structure) : []),
    ...(splice ? spliceColumns(splice, ['score', 'usage'], strand, results.splice?.value) : []),
  ];
  if (first) yield csvHeader(columns);
  yield* csvRows(columns, length);
}
