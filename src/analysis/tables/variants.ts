import { locusOf, toGenome } from '../../bio/locus.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { lettersOf } from '../../bio/sequence.ts';
import { TISSUES } from '../../bio/tracks.ts';
import { geneName } from '../../bio/transcript.ts';
import {
  hasTracks,
  isScored,
  type Change,
  type GeneEffect,
  type ScoredVariant,
  type VariantResults,
} from '../../bio/variantEffect.ts';
import { scanCell, substitutionsIn, type Scan } from '../../bio/variantScan.ts';
import type { CsvTable } from '../../formats/csv.ts';
import { fromColumns, STRAND_WORDS, type TableColumn } from './columns.ts';
import { genomeColumns } from './main.ts';

const KINDS = ['gain', 'loss'] as const;

function describeGene({ transcript, strand, gain, loss, outcome }: GeneEffect): string {
  const [up, down] = [gain, loss].map((change) =>
    (change?.delta ?? 0).toFixed(2).replace('-0.00', '0.00'),
  );
  const facts = [transcript.id, STRAND_WORDS[strand], `gain ${up}`, `loss ${down}`, outcome?.kind];
  return `${geneName(transcript)} (${facts.filter(Boolean).join(', ')})`;
}

/** A row for each variant, failed ones included. A change is ALT minus REF. */
export function variantTable({ model, distance, outcomes }: VariantResults): CsvTable {
  const scored = (
    name: string,
    value: (outcome: ScoredVariant) => string | number,
  ): TableColumn => ({
    name,
    cell(index) {
      const outcome = outcomes[index];
      return isScored(outcome) ? value(outcome) : '';
    },
  });
  const change = (name: string, pick: (outcome: ScoredVariant) => Change | null): TableColumn[] => [
    scored(`${name} in splice score`, (outcome) => pick(outcome)?.delta ?? 0),
    scored(`${name} offset`, (outcome) => pick(outcome)?.offset ?? ''),
    scored(`${name} position`, (outcome) => pick(outcome)?.position ?? ''),
  ];
  const columns: TableColumn[] = [
    { name: 'input', cell: (index) => outcomes[index].row.text },
    { name: 'id', cell: (index) => outcomes[index].row.id ?? '' },
    ...(['chrom', 'pos', 'ref', 'alt'] as const).map((key) => scored(key, (o) => o.variant[key])),
    scored('gene', ({ gene }) => gene ?? ''),
    scored('strand', ({ strand }) => STRAND_WORDS[strand]),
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
        return isScored(outcome) ? '' : outcome.error;
      },
    },
    scored('gene id', ({ transcript }) => transcript?.geneId ?? ''),
    scored('transcript', ({ transcript }) => transcript?.id ?? ''),
    scored('outcome', ({ outcome }) => outcome?.kind ?? ''),
    scored('outcome nt', ({ outcome }) => outcome?.nt ?? ''),
    scored('frame', ({ outcome }) => outcome?.frame ?? ''),
    scored('premature stop codon', ({ outcome }) => outcome?.stop?.codon ?? ''),
    scored('outcome in words', ({ outcome }) => outcome?.text ?? ''),
    scored('other genes', ({ genes }) => genes.slice(1).map(describeGene).join('; ')),
    scored('assembly', ({ assembly }) => assembly ?? ''),
  ];
  return fromColumns(columns, outcomes.length);
}

/** A row for each base of each variant's window, for the variants that have their tracks. */
export function effectTable(
  records: readonly SequenceRecord[],
  { model, outcomes }: VariantResults,
): CsvTable {
  const bases = outcomes.filter(isScored).flatMap(({ row, variant, record, effect }) => {
    if (!hasTracks(effect)) return [];
    const { start, end } = effect.window;
    return Array.from({ length: end - start }, (_, at) => {
      const position = toGenome(locusOf(records[record]), start + at) + 1;
      return { row, variant, effect, at, position };
    });
  });
  const tracks = { ref: 'REF', alt: 'ALT', difference: 'ALT minus REF' };
  const columns: TableColumn[] = [
    { name: 'input', cell: (k) => bases[k].row.text },
    { name: 'chrom', cell: (k) => bases[k].variant.chrom },
    { name: 'position', cell: (k) => bases[k].position },
    { name: 'offset', cell: (k) => bases[k].position - bases[k].variant.pos },
    ...TISSUES.flatMap((tissue) =>
      (['ref', 'alt', 'difference'] as const).map((track) => ({
        name: `${tissue} ${tracks[track]} splice score (${model.id}@${model.version})`,
        cell: (k: number) => bases[k].effect[track][tissue][bases[k].at],
      })),
    ),
  ];
  return fromColumns(columns, bases.length);
}

/** A row for each substitution, with positions and bases as they stand in the record. */
export function scanTable(
  record: SequenceRecord,
  scan: Scan,
  onGenome = record.locus !== undefined,
): CsvTable {
  const { region, model } = scan;
  const letters = lettersOf(record.sequence);
  const changes = substitutionsIn(record, region);
  const columns: TableColumn[] = [
    { name: 'id', cell: () => record.id },
    { name: 'position', cell: (row) => changes[row].index + 1 },
    { name: 'ref', cell: (row) => record.sequence[changes[row].index] },
    { name: 'alt', cell: (row) => letters[changes[row].base] },
    ...(onGenome ? genomeColumns(record) : []).map(({ name, cell }) => ({
      name: name === 'chrom' ? 'genome chrom' : name,
      cell: (row: number) => cell(changes[row].index),
    })),
    ...TISSUES.flatMap((tissue) =>
      KINDS.map((kind) => ({
        name: `${tissue} ${kind} in splice score (${model.id}@${model.version})`,
        cell: (row: number) =>
          scan[kind][tissue][scanCell(region, changes[row].index, changes[row].base)],
      })),
    ),
  ];
  return fromColumns(columns, changes.length);
}
