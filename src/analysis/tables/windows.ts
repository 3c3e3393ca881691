import { MPRA_ASSAYS } from '../../bio/mpra.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { lettersOf, type Strand } from '../../bio/sequence.ts';
import type { Cell, CsvTable } from '../../formats/csv.ts';
import { modelOf } from '../../formats/export/values.ts';
import type { LabelColumn } from '../../formats/table/labels.ts';
import type { WindowResult } from '../methods/fixedWindow.ts';
import type { ModelIdentity, Result } from '../types.ts';
import { fromRows } from './columns.ts';

interface Windowed {
  model: ModelIdentity;
  value: WindowResult;
}

export const STRAND_NAMES: Record<Strand, string> = { '+': 'forward', '-': 'reverse' };

const WINDOW_COLUMNS = ['id', 'model', 'strand', 'first base', 'last base', 'N added'];

function windowCells({ id }: SequenceRecord, result: Windowed): Cell[] {
  const { strand, window, padding } = result.value;
  const added = padding.upstream + padding.downstream;
  return [id, modelOf(result), STRAND_NAMES[strand], window.start + 1, window.end, added];
}

export function expressionTable(record: SequenceRecord, result: Result<'expression'>): CsvTable {
  const { value, position, transcript = '', halfLife } = result.value;
  const features = halfLife.map((_, k) => `half-life feature ${k + 1}`);
  return fromRows([
    [...WINDOW_COLUMNS, 'transcription start', 'transcript', 'log expression', ...features],
    [...windowCells(record, result), position + 1, transcript, value, ...halfLife],
  ]);
}

export function activityTable(record: SequenceRecord, result: Result<'mpra'>): CsvTable {
  return fromRows([
    [...WINDOW_COLUMNS, 'cell line', 'promoter', 'replicate', 'activity'],
    ...MPRA_ASSAYS.map(({ cellLine, promoter, replicate }, k) => [
      ...windowCells(record, result),
      ...[cellLine, promoter, replicate, result.value.activity[k]],
    ]),
  ]);
}

export function cellTable(
  record: SequenceRecord,
  result: Result<'accessibility'>,
  map: readonly { scores: Float32Array }[],
  types?: LabelColumn,
): CsvTable {
  const { cells, logits, depthCorrected } = result.value;
  const columns: [string, ArrayLike<Cell>][] = [
    ['probability', cells],
    ['logit', logits],
    ['depth-corrected logit', depthCorrected],
    ...map.map(({ scores }, k): [string, Float32Array] => [`PC${k + 1}`, scores]),
  ];
  if (types) columns.unshift([types.name, types.values]);
  return fromRows([
    ['cell', ...columns.map(([name]) => name), ...WINDOW_COLUMNS],
    ...Array.from(cells, (_, cell) => [
      cell + 1,
      ...columns.map(([, values]) => values[cell]),
      ...windowCells(record, result),
    ]),
  ]);
}

export function windowScanTable({ id }: SequenceRecord, result: Windowed): CsvTable {
  const { scan, outputs } = result.value;
  const rows = (['+', '-'] as const).flatMap((strand) => {
    const { positions = [], tracks = [] } = scan?.strands[strand] ?? {};
    return Array.from(positions, (position, k) => [
      ...[id, modelOf(result), STRAND_NAMES[strand], position + 1],
      ...tracks.map((track) => track[k]),
    ]);
  });
  return fromRows([['id', 'model', 'strand', 'position', ...outputs], ...rows]);
}

/** A row for each substitution, with the change in every output. */
export function mutagenesisTable(record: SequenceRecord, result: Windowed): CsvTable {
  const { mutagenesis, outputs } = result.value;
  const { range = { start: 0, end: 0 }, deltas = [] } = mutagenesis ?? {};
  const letters = lettersOf(record.sequence);
  const rows = Array.from(record.sequence.slice(range.start, range.end)).flatMap((own, k) =>
    letters.flatMap((letter, base) => {
      if (letter.replace('U', 'T') === own.replace('U', 'T')) return [];
      const changes = deltas.map((values) => values[4 * k + base]);
      return [[range.start + k + 1, own, letter, ...changes, ...windowCells(record, result)]];
    }),
  );
  const changes = outputs.map((name) => `change in ${name}`);
  return fromRows([['position', 'from', 'to', ...changes, ...WINDOW_COLUMNS], ...rows]);
}
