// Finds genes and transcripts, in 0-based genome coordinates.
import type { Transcript } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import { overlaps } from '../formats/annotation/ranges.ts';
import type { Ensembl, EnsemblGene, EnsemblTranscript } from './ensembl.ts';
import { LookupError } from './errors.ts';
import { formatGenome, HUMAN, type Genome } from './genomes.ts';
import { toBlocks, stableId, type Accession } from './query.ts';

export interface Search {
  ensembl: Ensembl;
  genome: Genome;
}

export interface Gene extends Range {
  id: string;
  symbol: string;
  description?: string;
  species: string;
  assembly: string;
  chrom: string;
  strand: Strand;
  isCoding: boolean;
  /** MANE Select first, or else Ensembl's canonical transcript. */
  transcripts: Transcript[];
}

export interface Match {
  gene: Gene;
  transcript?: Transcript;
  warnings: string[];
}

/** Each gene costs a request. */
const MAX_GENES = 100;

const toRange = ({ start, end }: Range): Range => ({ start: start - 1, end });

/** Not a patch or an alternative haplotype, which repeat a chromosome's genes. */
export const isPrimary = (chrom: string): boolean =>
  !/^(?:CHR_|HSCHR|HG\d|LRG_)|_PATCH/.test(chrom);

/** The aliases are the RefSeq transcripts that MANE matches with it. */
function toTranscript(
  reply: EnsemblTranscript,
  gene: Omit<Gene, 'transcripts'>,
  canonical: string,
): Transcript {
  const { id, version, Exon, Translation, MANE } = reply;
  const aliases = MANE?.flatMap(({ refseq_match }) => refseq_match ?? []) ?? [];
  const isSelect = MANE?.some(({ type }) => type === 'MANE_Select');
  const isCanonical = Boolean(reply.is_canonical) || id === stableId(canonical);
  return {
    id: version ? `${id}.${version}` : id,
    gene: gene.symbol,
    geneId: gene.id,
    strand: gene.strand,
    exons: Exon.map(toRange).sort((a, b) => a.start - b.start),
    ...(Translation && { cds: toRange(Translation) }),
    ...(aliases.length > 0 && { aliases }),
    ...((isSelect === true || isCanonical) && { tag: isSelect ? 'MANE Select' : 'canonical' }),
  };
}

function toGene(reply: EnsemblGene, genome: Genome): Gene {
  const { id, species = genome.species, assembly_name: assembly } = reply;
  if (species === HUMAN && genome.assembly && assembly !== genome.assembly) {
    throw new LookupError('reply', `The server answered with ${assembly}, not ${genome.assembly}.`);
  }
  const gene = {
    id,
    symbol: reply.display_name ?? id,
    description: reply.description?.replace(/\s*\[Source:.*/, ''),
    species,
    assembly,
    chrom: reply.seq_region_name,
    ...toRange(reply),
    strand: reply.strand === 1 ? '+' : '-',
    isCoding: reply.Transcript.some(({ Translation }) => Translation),
  } as const;
  const rank = ({ tag, aliases, cds }: Transcript): number =>
    [tag === 'MANE Select', tag, aliases, cds, true].findIndex(Boolean);
  const transcripts = reply.Transcript.map((each) =>
    toTranscript(each, gene, reply.canonical_transcript ?? ''),
  );
  return { ...gene, transcripts: transcripts.sort((a, b) => rank(a) - rank(b)) };
}

async function genesById({ ensembl, genome }: Search, ids: readonly string[]): Promise<Gene[]> {
  const genes = new Map<string, Gene>();
  for (const id of ids) {
    const reply = await ensembl.gene(id);
    if (reply) genes.set(reply.id, toGene(reply, genome));
  }
  return [...genes.values()];
}

/** The genes that Ensembl links to a synonym or a RefSeq accession. */
async function linkedGenes(search: Search, name: string): Promise<Gene[]> {
  const ids = await search.ensembl.linkedIds(search.genome.species, name);
  const genes = await genesById(search, ids.slice(0, MAX_GENES));
  const primary = genes.filter(({ chrom }) => isPrimary(chrom));
  return primary.length > 0 ? primary : genes;
}

export async function findGenesIn(search: Search, chrom: string, range: Range): Promise<Gene[]> {
  const { ensembl, genome } = search;
  const blocks = toBlocks(range);
  const found = await ensembl.genesIn(genome.species, chrom, blocks);
  if (!found) {
    const place = `${chrom}:${blocks.start + 1}-${blocks.end}`;
    throw new LookupError('name', `${formatGenome(genome)} has no region ${place}.`);
  }
  const ids = found.filter((gene) => overlaps(gene, range)).map(({ id }) => id);
  if (ids.length <= MAX_GENES) return genesById(search, ids);
  throw new LookupError('name', `This region has over ${MAX_GENES} genes. Give a shorter one.`);
}

async function bySymbol(search: Search, symbol: string): Promise<Match> {
  const { ensembl, genome } = search;
  const reply = await ensembl.geneBySymbol(genome.species, symbol);
  const named = reply && toGene(reply, genome);
  if (named && isPrimary(named.chrom)) return { gene: named, warnings: [] };

  const linked = await linkedGenes(search, symbol);
  if (named) {
    return { gene: linked.find((gene) => gene.symbol === named.symbol) ?? named, warnings: [] };
  }
  if (linked.length === 1) {
    return { gene: linked[0], warnings: [`Ensembl calls ${symbol} ${linked[0].symbol}.`] };
  }
  throw new LookupError(
    'name',
    linked.length === 0
      ? `Ensembl has no gene ${symbol} in ${formatGenome(genome)}. Check the spelling and the species.`
      : `${symbol} may mean ${linked.map((gene) => `${gene.symbol} (${gene.id})`).join(' or ')}. Give one of those.`,
  );
}

async function byEnsemblId(search: Search, id: string, needsVersion: boolean): Promise<Match> {
  const stable = stableId(id);
  const gene = (await genesById(search, [stable])).at(0);
  if (!gene) throw new LookupError('name', `Ensembl has no ${stable}. It may have been retired.`);
  const transcript = gene.transcripts.find((each) => stableId(each.id) === stable);
  if (!transcript || id === stable || id === transcript.id)
    return { gene, transcript, warnings: [] };
  const message = `Ensembl has ${transcript.id}, not ${id}`;
  if (!needsVersion) return { gene, transcript, warnings: [`${message}.`] };
  throw new LookupError('name', `${message}, and versions may be numbered differently.`);
}

/** Only a MANE match has the same exons in RefSeq and Ensembl, and so the same c. positions. */
async function byRefSeq(search: Search, { id, symbol: named }: Accession): Promise<Match> {
  if (search.genome.assembly !== 'GRCh38') {
    throw new LookupError(
      'assembly',
      'RefSeq transcripts are matched through MANE, which covers human GRCh38 only. Use that, or give the gene or an Ensembl transcript.',
    );
  }
  const genes = await linkedGenes(search, stableId(id));
  if (genes.length === 0 && named) genes.push((await bySymbol(search, named)).gene);
  if (genes.length === 0) {
    throw new LookupError('name', `Ensembl does not know ${id}. Try the gene's symbol.`);
  }
  for (const gene of genes) {
    const transcript = gene.transcripts.find(({ aliases }) =>
      aliases?.some((alias) => [alias, stableId(alias)].includes(id)),
    );
    if (transcript) return { gene, transcript, warnings: [] };
  }
  const [{ symbol, transcripts }] = genes;
  const matches = transcripts.flatMap(({ aliases = [] }) => aliases);
  throw new LookupError(
    'name',
    `${id} is not a MANE transcript, so its exons may differ from Ensembl's. ` +
      (matches.length > 0
        ? `For ${symbol}, use ${matches.join(' or ')}.`
        : `${symbol} has none: use ${transcripts[0].id}.`),
  );
}

/** With `needsVersion`, another version of a transcript is refused. */
export function findAccession(
  search: Search,
  accession: Accession,
  needsVersion: boolean,
): Promise<Match> {
  const { kind, id } = accession;
  if (kind === 'ensembl') return byEnsemblId(search, id, needsVersion);
  return kind === 'refseq' ? byRefSeq(search, accession) : bySymbol(search, id);
}
