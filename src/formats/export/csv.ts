import { toGenome } from '../../bio/locus.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import type { Strand } from '../../bio/sequence.ts';
import { PROBES, TISSUES, type Reactivity, type Splice } from '../../bio/tracks.ts';
import { formatValue, modelOf, type Predicted } from './values.ts';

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

const trackColumn = (name: string, result: Predicted<unknown>, values: Float32Array): Column => ({
  name: `${name} 0-1 (${modelOf(result)})`,
  cell: (index) => formatValue(values[index]),
});

export function reactivityColumns(result: Predicted<Reactivity>): Column[] {
  return PROBES.map((probe) => trackColumn(`${probe} reactivity`, result, result.value[probe]));
}

export function spliceColumns(result: Predicted<Splice>, strand: Strand): Column[] {
  const tracks = (['score', 'usage'] as const).flatMap((quantity) => {
    const values = result.value[quantity];
    if (!values) return [];
    return TISSUES.map((tissue) =>
      trackColumn(`${tissue} splice ${quantity}`, result, values[tissue]),
    );
  });
  const read = strand === '+' ? 'as given' : 'reverse complement';
  return [{ name: 'splice strand', cell: () => read }, ...tracks];
}

export function baseColumns({ id, sequence }: SequenceRecord): Column[] {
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
  return perBaseCsv(record, reactivityColumns(result));
}

/** `strand` is the strand of the record that the model read. */
export function writeSpliceCsv(
  record: SequenceRecord,
  result: Predicted<Splice>,
  strand: Strand = '+',
): string {
  return perBaseCsv(record, spliceColumns(result, strand));
}
