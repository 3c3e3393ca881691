import { scoreVariants } from '../../src/analysis/variants.ts';
import type { OutcomeKind, SpliceOutcome } from '../../src/bio/outcome/types.ts';
import type { Transcript } from '../../src/bio/record.ts';
import { isScored } from '../../src/bio/variantEffect.ts';
import { describeAlleles } from '../../src/bio/variantNotation.ts';
import { referenceRows } from '../../test/reference.ts';
import { recordOf, spread, type Options, type Section } from './section.ts';

interface Gene {
  id: string;
  sequence: string;
  exons: [number, number][];
}

interface Change {
  id: string;
  pos: number;
  ref: string;
  alt: string;
}

interface Textbook extends Change, Gene {
  expected: { outcome: OutcomeKind; nt: number };
}

interface Measured extends Change {
  reference: string;
  label: 0 | 1;
  effect?: string;
  sites_doubtful?: boolean;
}

/** The kind for each of the sets' own labels that names one. */
const KINDS: [RegExp, OutcomeKind][] = [
  [/^skip/, 'exon-skipping'],
  [/^retention/, 'intron-retention'],
  [/^alternative donor/, 'donor-shift'],
  [/^alternative acceptor/, 'acceptor-shift'],
  [/^Pseudoexon/, 'pseudoexon'],
];

const readSet = <Row>(name: string): Row[] =>
  referenceRows<Row>(`data/splice_variants/${name}.jsonl.gz`);

/**
 * The sets list only the exons within their sequence. Where the outermost has a splice site's AG or
 * GT, or a variant lies beyond it, the gene goes on, and an exon beyond the sequence stands for that.
 */
export function transcriptOf({ id, sequence, exons }: Gene, changes: Change[]): Transcript {
  const [start, end] = [exons.at(0)?.[0] ?? Infinity, exons.at(-1)?.[1] ?? -Infinity];
  const before =
    sequence.slice(start - 2, start) === 'AG' || changes.some(({ pos }) => pos <= start);
  const after = sequence.slice(end, end + 2) === 'GT' || changes.some(({ pos }) => pos > end);
  const all = [
    ...(before ? [[-2000, -1900]] : []),
    ...exons,
    ...(after ? [[sequence.length + 1900, sequence.length + 2000]] : []),
  ];
  return { id, strand: '+', exons: all.map(([start, end]) => ({ start, end })) };
}

async function outcomesOf(
  { library, model }: Options,
  gene: Gene,
  changes: Change[],
): Promise<SpliceOutcome[]> {
  const records = [{ ...recordOf(gene), transcripts: [transcriptOf(gene, changes)] }];
  const rows = changes.map(({ id, pos, ref, alt }) => ({
    text: id,
    description: describeAlleles(undefined, pos, ref, alt),
  }));
  const { outcomes } = await scoreVariants(library, { records, rows, model, tracks: false });
  return outcomes.map((each) => {
    if (!isScored(each)) throw new Error(`${each.row.text}: ${each.error}`);
    if (!each.outcome) throw new Error(`${each.row.text} lies in no transcript.`);
    return each.outcome;
  });
}

/** Whether the kind and size are right for ten textbook variants. */
export const panel: Section = async (options) => {
  const variants = [];
  for (const row of spread(readSet<Textbook>('panel'), options.limit)) {
    const [{ kind, nt }] = await outcomesOf(options, row, [row]);
    const { outcome, nt: size } = row.expected;
    const right = kind === outcome && nt === (kind === 'exon-skipping' ? -Math.abs(size) : size);
    variants.push({ id: row.id, kind, nt, right });
  }
  return { right: variants.filter(({ right }) => right).length, variants };
};

/** Against patients' RNA: how often the kind agrees, and how often a harmless variant gets one. */
export const outcomes: Section = async (options) => {
  const sets = options.split === 'valid' ? ['deep_mechanism', 'riepe'] : ['curated'];
  const rows = spread(
    sets.flatMap(readSet<Measured>).filter((row) => !row.sites_doubtful),
    options.limit,
  );
  const called: { row: Measured; kinds: OutcomeKind[] }[] = [];
  for (const gene of readSet<Gene>('references')) {
    const own = rows.filter(({ reference }) => reference === gene.id);
    if (own.length === 0) continue;
    (await outcomesOf(options, gene, own)).forEach((outcome, k) => {
      called.push({
        row: own[k],
        kinds: [outcome, ...outcome.alternatives].map(({ kind }) => kind),
      });
    });
  }
  const withOutcome = (label: number): object => {
    const all = called.filter(({ row }) => row.label === label);
    return {
      variants: all.length,
      with_outcome: all.filter(({ kinds }) => kinds[0] !== 'none').length,
    };
  };
  const byKind = KINDS.flatMap(([pattern, kind]) => {
    const all = called.filter(({ row }) => pattern.test(row.effect ?? ''));
    const first = all.filter(({ kinds }) => kinds[0] === kind).length;
    const listed = all.filter(({ kinds }) => kinds.includes(kind)).length;
    return all.length > 0 ? { kind, variants: all.length, first, listed } : [];
  });
  return { sets, harmless: withOutcome(0), disrupting: withOutcome(1), kinds: byKind };
};
