import { toGenome } from '../../bio/locus.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { encode } from '../../bio/sequence.ts';
import { TISSUES } from '../../bio/tracks.ts';
import {
  hasTracks,
  isScored,
  type Change,
  type ScoredVariant,
  type VariantResults,
} from '../../bio/variantEffect.ts';
import { locusOf } from '../../bio/variantPlacement.ts';
import { scanCell, type Scan } from '../../bio/variantScan.ts';
import { csvHeader, csvRows, csvText, genomeColumns, type Column } from './main.ts';
import { formatValue } from '../../formats/export/values.ts';

const KINDS = ['gain', 'loss'] as const;

const table = (columns: Column[], length: number): string =>
  csvHeader(columns) + [...csvRows(columns, length)].join('');

/** A row for each variant, failed ones included. A change is ALT minus REF. */
export function writeVariantsCsv({ model, distance, outcomes }: VariantResults): string {
  const scored = (name: string, value: (outcome: ScoredVariant) => string | number): Column => ({
    name,
    cell(index) {
      const outcome = outcomes[index];
      const cell = isScored(outcome) ? value(outcome) : '';
      return typeof cell === 'number' ? formatValue(cell) : csvText(cell);
    },
  });
  const change = (name: string, pick: (outcome: ScoredVariant) => Change | null): Column[] => [
    scored(`${name} in splice score`, (outcome) => pick(outcome)?.delta ?? 0),
    scored(`${name} offset`, (outcome) => pick(outcome)?.offset ?? ''),
    scored(`${name} position`, (outcome) => pick(outcome)?.position ?? ''),
  ];
  const columns: Column[] = [
    { name: 'input', cell: (index) => csvText(outcomes[index].row.text) },
    { name: 'id', cell: (index) => csvText(outcomes[index].row.id ?? '') },
    ...(['chrom', 'pos', 'ref', 'alt'] as const).map((key) => scored(key, (o) => o.variant[key])),
    scored('gene', ({ gene }) => gene ?? ''),
    scored('strand', ({ strand }) => (strand === '+' ? 'plus' : 'minus')),
    ...KINDS.flatMap((kind) => [
      ...change(kind, ({ effect }) => effect[kind]),
      scored(`${kind} tissue`, ({ effect }) => effect[kind]?.tissue ?? ''),
    ]),
    ...TISSUES.flatMap((tissue) =>
      KINDS.flatMap((kind) => change(`${tissue} ${kind}`, (o) => o.effect.tissues[tissue][kind])),
    ),
    scored('distance', () => distance),
    scored('masked', ({ masked }) => (masked ? 'yes' : 'no')),
    scored('model', () => `${model.id}@${model.version}`),
    scored('warnings', ({ warnings }) => warnings.join(' ')),
    {
      name: 'error',
      cell(index) {
        const outcome = outcomes[index];
        return isScored(outcome) ? '' : csvText(outcome.error);
      },
    },
  ];
  return table(columns, outcomes.length);
}

/** A row for each base of each variant's window, for the variants that have their tracks. */
export function writeEffectCsv(
  records: readonly SequenceRecord[],
  { model, outcomes }: VariantResults,
): string {
  const bases = outcomes.filter(isScored).flatMap(({ row, variant, record, effect }) => {
    if (!hasTracks(effect)) return [];
    const { start, end } = effect.window;
    return Array.from({ length: end - start }, (_, at) => {
      const position = toGenome(locusOf(records[record]), start + at) + 1;
      return { row, variant, effect, at, position };
    });
  });
  const tracks = { ref: 'REF', alt: 'ALT', difference: 'ALT minus REF' };
  const columns: Column[] = [
    { name: 'input', cell: (k) => csvText(bases[k].row.text) },
    { name: 'chrom', cell: (k) => csvText(bases[k].variant.chrom) },
    { name: 'position', cell: (k) => String(bases[k].position) },
    { name: 'offset', cell: (k) => String(bases[k].position - bases[k].variant.pos) },
    ...TISSUES.flatMap((tissue) =>
      (['ref', 'alt', 'difference'] as const).map((track) => ({
        name: `${tissue} ${tracks[track]} splice score (${model.id}@${model.version})`,
        cell: (k: number) => formatValue(bases[k].effect[track][tissue][bases[k].at]),
      })),
    ),
  ];
  return table(columns, bases.length);
}

/** A row for each substitution, with positions and bases as they stand in the record. */
export function writeScanCsv(record: SequenceRecord, scan: Scan): string {
  const { region, model } = scan;
  const letters = record.sequence.includes('U') ? 'ACGU' : 'ACGT';
  const changes = [...encode(record.sequence.slice(region.start, region.end))].flatMap((ref, i) =>
    [0, 1, 2, 3].flatMap((base) => (base === ref ? [] : { index: region.start + i, base })),
  );
  const columns: Column[] = [
    { name: 'id', cell: () => csvText(record.id) },
    { name: 'position', cell: (row) => String(changes[row].index + 1) },
    { name: 'ref', cell: (row) => record.sequence[changes[row].index] },
    { name: 'alt', cell: (row) => letters[changes[row].base] },
    ...(record.locus ? genomeColumns(record) : []).map(({ name, cell }) => ({
      name: name === 'chrom' ? 'genome chrom' : name,
      cell: (row: number) => cell(changes[row].index),
    })),
    ...TISSUES.flatMap((tissue) =>
      KINDS.map((kind) => ({
        name: `${tissue} ${kind} in splice score (${model.id}@${model.version})`,
        cell: (row: number) =>
          formatValue(scan[kind][tissue][scanCell(region, changes[row].index, changes[row].base)]),
      })),
    ),
  ];
  return table(columns, changes.length);
}
