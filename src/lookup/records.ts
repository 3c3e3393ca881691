// Fetches a target's sequence, and makes a record of it.
import { orientStrand, rangeFromGenome } from '../bio/locus.ts';
import type { Locus, SequenceRecord, Transcript } from '../bio/record.ts';
import { decode, encode, reverseComplement, type Range } from '../bio/sequence.ts';
import { LookupError } from './errors.ts';
import type { Search } from './genes.ts';
import { formatGenome } from './genomes.ts';
import { toBlocks } from './query.ts';
import type { Target } from './targets.ts';
import { withCaveats } from './transcripts.ts';

/** The context that the splice models read on each side of a base. */
export const FLANK = 5000;

const displayChromosome = (name: string): string =>
  /^(?:\d+|[XY])$/.test(name) ? `chr${name}` : name;

/** Exons outside the record are kept, so that c. positions and the reading frame still count right. */
function project(transcript: Transcript, locus: Locus): Transcript {
  const { strand, exons, cds } = transcript;
  return {
    ...transcript,
    strand: orientStrand(locus, strand),
    exons: exons.map((exon) => rangeFromGenome(locus, exon)).sort((a, b) => a.start - b.start),
    ...(cds && { cds: rangeFromGenome(locus, cds) }),
  };
}

/** The range and its flanks, as far as the chromosome goes. */
async function fetchBases(
  { ensembl, genome }: Search,
  { chrom, genes }: Target,
  range: Range,
): Promise<Range & { letters: string; assembly?: string }> {
  const start = Math.max(range.start - FLANK, 0);
  const asked = toBlocks({ start, end: range.end + FLANK });
  const reply = await ensembl.sequence(genes.at(0)?.species ?? genome.species, chrom, asked);
  if (!reply) throw new LookupError('name', `${formatGenome(genome)} has no sequence there.`);

  const { length } = reply.seq;
  const [, assembly, first, last] = /^\w+:([^:]*):[^:]+:(\d+):(\d+):1$/.exec(reply.id ?? '') ?? [];
  const isAsStated = first
    ? Number(first) === asked.start + 1 && Number(last) === asked.start + length
    : asked.start + length >= range.end;
  if (!isAsStated || asked.start + length > asked.end) {
    throw new LookupError('reply', 'Ensembl sent another stretch of sequence than was asked for.');
  }
  const expected = genes.at(0)?.assembly ?? genome.assembly;
  if (assembly && expected && assembly !== expected) {
    throw new LookupError('reply', `The server answered with ${assembly}, not ${expected}.`);
  }
  const end = Math.min(range.end + FLANK, asked.start + length);
  if (end <= range.start) throw new LookupError('name', `Chromosome ${chrom} ends before that.`);
  const letters = reply.seq.slice(start - asked.start, end - asked.start);
  return { start, end, letters, assembly: expected ?? assembly };
}

/** The record of `range` and its flanks, on the target's strand, with all its genes' transcripts. */
export async function fetchRecord(
  search: Search,
  target: Target,
  range: Range,
): Promise<SequenceRecord & { locus: Locus }> {
  const { start, end, letters, assembly } = await fetchBases(search, target, range);
  const { strand, genes, isRegion } = target;
  const chrom = displayChromosome(target.chrom);
  const locus: Locus = { chrom, start, end, strand, ...(assembly && { assembly }) };
  const bases = encode(letters.toUpperCase());
  const gene = isRegion ? undefined : genes.at(0);
  const record = {
    id: gene?.symbol ?? `${chrom}_${target.range.start + 1}_${target.range.end}`,
    ...(gene?.description && { description: gene.description }),
    sequence: decode(strand === '+' ? bases : reverseComplement(bases)),
    warnings: [...new Set(target.warnings)],
    locus,
  };
  const transcripts = genes
    .flatMap((each) => each.transcripts)
    .map((each) => withCaveats(record, project(each, locus)));
  return transcripts.length > 0 ? { ...record, transcripts } : record;
}
