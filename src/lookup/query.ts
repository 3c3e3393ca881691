// What Ensembl is told about a name. Alleles and exact variant positions stay on this machine.
import { chromosomeKey } from '../bio/locus.ts';
import type { Range } from '../bio/sequence.ts';
import type { VariantDescription } from '../bio/variant.ts';
import { LEGACY_NAME } from '../bio/variantFrame.ts';
import { parseName, type Name } from '../formats/names.ts';
import { LookupError } from './errors.ts';

/** A gene or a transcript. `symbol` is the gene in a name such as `NM_000518.5(HBB)`. */
export type Accession = Extract<Name, { id: string }> & { symbol?: string };

export type Query =
  | { kind: 'accession'; accession: Accession }
  | { kind: 'rs'; id: string }
  | ({ kind: 'region'; chrom: string } & Range);

/** A variant's position is widened to blocks of this size before it is sent. */
const BLOCK = 1000;

/** An accession without its version, as Ensembl is asked for it. */
export const stableId = (id: string): string => id.replace(/\.\d+$/, '');

/** Ensembl's spelling of `chr11`, `chrM` or `NC_000023.11`. */
export function ensemblChromosome(name: string): string {
  const key = chromosomeKey(name);
  if (key === 'm') return 'MT';
  return /^(?:\d+|[xy])$/.test(key) ? key.toUpperCase() : name.replace(/^chr/i, '');
}

export function toBlocks({ start, end }: Range): Range {
  return { start: Math.floor(start / BLOCK) * BLOCK, end: Math.ceil(end / BLOCK) * BLOCK };
}

/** The bases that a variant in genome coordinates touches. */
export function genomeRange({ first, last, ref }: VariantDescription): Range {
  const start = Math.max(first.position - 1, 0);
  return { start, end: Math.max(last?.position ?? 0, start + (ref?.length ?? 1)) };
}

function variantQuery(description: VariantDescription): Query {
  const { names, numbering } = description;
  if (names.length === 0) {
    throw new LookupError(
      'name',
      'This does not say where the variant lies. Open its sequence first, or name it, as in HBB:c.92+1G>A.',
    );
  }
  if (numbering === 'g') {
    if (/^(?:N[GMR]_|LRG_)/i.test(names[0])) {
      const message = `Positions along ${names[0]} cannot be looked up. Use the variant's c. name, or its chromosome and position.`;
      throw new LookupError('name', message);
    }
    const chrom = ensemblChromosome(names[0]);
    if (description.legacy && !/^(?:\d+|[XY]|MT)$/.test(chrom))
      throw new LookupError('name', LEGACY_NAME);
    return { kind: 'region', chrom, ...toBlocks(genomeRange(description)) };
  }
  // In NG_000007.3(NM_000518.5) the transcript comes second, and in NM_000518.5(HBB) first.
  const parsed = names.map(parseName);
  const [refseq, ensembl, gene] = ['refseq', 'ensembl', 'symbol'].map((kind) =>
    parsed.find((name): name is Accession => name?.kind === kind),
  );
  const accession = refseq ? { ...refseq, symbol: gene?.id } : (ensembl ?? gene);
  if (accession) return { kind: 'accession', accession };
  throw new LookupError('name', `${names[0]} is not a gene, or a RefSeq or Ensembl transcript.`);
}

/** Throws a `LookupError` for a name that cannot be looked up. */
export function queryOf(name: Name): Query {
  switch (name.kind) {
    case 'unsupported':
      throw new LookupError('name', name.reason);
    case 'variant':
      return variantQuery(name.description);
    case 'region':
      return {
        kind: 'region',
        chrom: ensemblChromosome(name.chrom),
        start: name.start,
        end: name.end,
      };
    case 'rs':
      return { kind: 'rs', id: name.id };
    default:
      return { kind: 'accession', accession: name };
  }
}

export function tryQueryOf(name: Name): Query | undefined {
  try {
    return queryOf(name);
  } catch (error) {
    if (error instanceof LookupError) return undefined;
    throw error;
  }
}

/** The query as it is sent. */
export function formatQuery(query: Query): string {
  if (query.kind === 'region') return `${query.chrom}:${query.start + 1}-${query.end}`;
  if (query.kind === 'rs') return query.id;
  const { kind, id, symbol } = query.accession;
  return kind === 'symbol' ? id : stableId(id) + (symbol ? ` (${symbol})` : '');
}
