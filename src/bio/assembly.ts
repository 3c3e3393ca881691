import { chromosomeKey } from './locus.ts';
import type { SequenceRecord } from './record.ts';

/** Chromosomes 1 to 22, X and Y. Each RefSeq accession is one version higher in GRCh38. */
const GRCH37_VERSIONS = [
  10, 11, 11, 11, 9, 11, 13, 10, 11, 10, 9, 11, 10, 8, 9, 9, 10, 9, 9, 10, 8, 10, 10, 9,
];
const LENGTHS = {
  GRCh37: [
    249250621, 243199373, 198022430, 191154276, 180915260, 171115067, 159138663, 146364022,
    141213431, 135534747, 135006516, 133851895, 115169878, 107349540, 102531392, 90354753, 81195210,
    78077248, 59128983, 63025520, 48129895, 51304566, 155270560, 59373566,
  ],
  GRCh38: [
    248956422, 242193529, 198295559, 190214555, 181538259, 170805979, 159345973, 145138636,
    138394717, 133797422, 135086622, 133275309, 114364328, 107043718, 101991189, 90338345, 83257441,
    80373285, 58617616, 64444167, 46709983, 50818468, 156040895, 57227415,
  ],
};
const NAMES: [string, RegExp][] = [
  ['NCBI36', /^(?:ncbi36|hg18)$/i],
  ['GRCh37', /^(?:grch37|hg19|b37|hs37d5)$/i],
  ['GRCh38', /^(?:grch38|hg38|b38)$/i],
  ['GRCm38', /^(?:grcm38|mm10)$/i],
  ['GRCm39', /^(?:grcm39|mm39)$/i],
];

/** The build that a word such as hg19 or GRCh38.p14 names. */
export function assemblyNamed(word: string): string | undefined {
  return NAMES.find(([, pattern]) => pattern.test(word.replace(/\.p\d+$/, '')))?.[0];
}

/** The last build that a text names, as in "GRCh38, mapped to GRCh37". */
export function assemblyIn(text: string): string | undefined {
  return text
    .split(/[^a-z\d]+/i)
    .map(assemblyNamed)
    .findLast(Boolean);
}

/** The build of a human chromosome, by its accession's version or else its length. */
export function assemblyOfChromosome(name: string, length?: number): string | undefined {
  const key = chromosomeKey(name);
  const index = (key === 'x' ? 23 : key === 'y' ? 24 : Number(key)) - 1;
  if (!(index in GRCH37_VERSIONS)) return undefined;
  const version = /^NC_\d+\.(\d+)$/.exec(name)?.[1];
  if (version) return ['NCBI36', 'GRCh37', 'GRCh38'][Number(version) - GRCH37_VERSIONS[index] + 1];
  return Object.entries(LENGTHS).find(([, lengths]) => lengths[index] === length)?.[0];
}

export function assemblyOf(record: SequenceRecord): string | undefined {
  const { id, description = '', locus, sequence } = record;
  return (
    locus?.assembly ??
    (locus ? assemblyOfChromosome(locus.chrom) : assemblyOfChromosome(id, sequence.length)) ??
    assemblyIn(`${id} ${description}`)
  );
}

/** A chromosome or a part of one, whose genes may lie on either strand. */
export function isGenomic({ id, locus, sequence }: SequenceRecord): boolean {
  if (locus || sequence.length >= 1_000_000) return true;
  if (/^(?:chr(?:[\dXYZWMIV]|Un|omosome)|N[CTW]_\d|scaffold|contig)/i.test(id)) return true;
  // A short sequence named 1 or X is more likely the first of a list.
  return /^(?:\d\d?[LR]?|[XYZW]|MT|[IVX]+)$/.test(id) && sequence.length > 1000;
}

/** A mature RNA, in which no splice site is left to find. */
export function isSpliced(record: SequenceRecord): boolean {
  const { id, description = '', spliced, locus, transcripts = [] } = record;
  const junctions = transcripts.flatMap(({ exons }) =>
    exons.slice(1).map((exon, k) => exon.start - exons[k].end),
  );
  if (junctions.length > 0) return junctions.every((intron) => intron === 0);
  const header = `${id} ${description}`;
  const named = /(?:^|\|)(?:[NX][MR]_\d|ENS[A-Z]*T\d)|\b(?:mRNA|cDNA|cdna)\b/.test(header);
  return (
    spliced ?? (!locus && named && !/pre-?mRNA|genomic|intron|minigene|unspliced/i.test(header))
  );
}
