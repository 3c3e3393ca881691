import { scoreVariants } from '../../src/analysis/variants.ts';
import type { OutcomeKind, SpliceOutcome } from '../../src/bio/outcome/types.ts';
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

const readSet = <Row>(name: string): Row[] => referenceRows<Row>(`data/splice_variants/${name}.jsonl.gz`);

async function outcomesOf({ library, model }: Options, gene: Gene, changes: Change[]): Promise<Pick<SpliceOutcome, 'kind' | 'nt' | 'alternatives'>[]> {
  const exons = gene.exons.map(([start, end]) => ({ start, end }));
  const record = { ...recordOf(gene), transcripts: [{ id: gene.id, strand: '+' as const, exons }] };
  // The sets hold only the exons near a variant, so it may lie beyond them unless they are named.
  const rows = changes.map(({ id, pos, ref, alt }) => ({ text: id, transcript: gene.id, description: describeAlleles(undefined, pos, ref, alt) }));
  const { outcomes } = await scoreVariants(library, { records: [record], rows, model, tracks: false });
  return outcomes.map((each) => {
    if (!isScored(each)) throw new Error(`${each.row.text}: ${each.error}`);
    return each.outcome ?? { kind: 'none', nt: 0, alternatives: [] };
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
  const rows = spread(sets.flatMap(readSet<Measured>).filter((row) => !row.sites_doubtful), options.limit);
  const called: { row: Measured; kinds: OutcomeKind[] }[] = [];
  for (const gene of readSet<Gene>('references')) {
    const own = rows.filter(({ reference }) => reference === gene.id);
    if (own.length === 0) continue;
    (await outcomesOf(options, gene, own)).forEach((outcome, k) => {
      called.push({ row: own[k], kinds: [outcome, ...outcome.alternatives].map(({ kind }) => kind) });
    });
  }
  const withOutcome = (label: number): object => {
    const all = called.filter(({ row }) => row.label === label);
    return { variants: all.length, with_outcome: all.filter(({ kinds }) => kinds[0] !== 'none').length };
  };
  const byKind = KINDS.flatMap(([pattern, kind]) => {
    const all = called.filter(({ row }) => pattern.test(row.effect ?? ''));
    const first = all.filter(({ kinds }) => kinds[0] === kind).length;
    const listed = all.filter(({ kinds }) => kinds.includes(kind)).length;
    return all.length > 0 ? { kind, variants: all.length, first, listed } : [];
  });
  return { sets, harmless: withOutcome(0), disrupting: withOutcome(1), kinds: byKind };
};
