import type { SequenceRecord, Transcript } from './record.ts';
import { onStrand, type Range, type Strand } from './sequence.ts';

/** Without what GENCODE and UCSC append to a copy, as in ENST00000357654.9_1 or …_PAR_Y. */
const plainId = (id: string): string => id.toLowerCase().replace(/(?<=\.\d+)(?:_\d+|_par_y)+$/, '');

export const withoutVersion = (id: string): string => plainId(id).replace(/\.\d+$/, '');

/** A name without a version means any version, but two versions may be numbered differently. */
export function sameAccession(a: string, b: string): boolean {
  const [x, y] = [a, b].map(plainId);
  return x === y || withoutVersion(x) === y || x === withoutVersion(y);
}

export const isTranscriptId = (name: string): boolean =>
  /^(?:[NX][MR]_\d|ENS[A-Z]*T\d|LRG_\d+t\d)/i.test(name);

export const idsOf = ({ id, aliases = [] }: Transcript): string[] => [id, ...aliases];

export function hasId(transcript: Transcript, name: string): boolean {
  return idsOf(transcript).some((id) => sameAccession(id, name));
}

export function isOfGene({ gene, geneId }: Transcript, name: string): boolean {
  if (gene?.toLowerCase() === name.toLowerCase()) return true;
  return (
    [gene, geneId].some(
      (id) => id && /^ENS/.test(id) && withoutVersion(id) === withoutVersion(name),
    ) || geneId === name
  );
}

/** Whether the annotation has a name of this kind for the gene, to check `name` against. */
export function knowsGeneBy({ id, gene, geneId }: Transcript, name: string): boolean {
  if (/^ENS[A-Z]*G\d/.test(name)) return /^ENS/.test(geneId ?? gene ?? '');
  if (/^\d+$/.test(name)) return /^\d+$/.test(geneId ?? '');
  return gene !== undefined && gene !== id && !/^(?:ENS[A-Z]*[GT]\d|[NX][MR]_)/.test(gene);
}

export function boundsOf({ exons }: Transcript): Range {
  return { start: exons[0].start, end: exons[exons.length - 1].end };
}

/** The exonic bases within a range. */
export function splicedLength(exons: readonly Range[], { start, end }: Range): number {
  return exons.reduce(
    (sum, exon) => sum + Math.max(Math.min(end, exon.end) - Math.max(start, exon.start), 0),
    0,
  );
}

export const isStopCodon = (codon: string): boolean => /^T(?:A[AG]|GA)$/.test(codon);

function rankOf(transcript: Transcript): number[] {
  const { tag, cds, exons, caveats = [] } = transcript;
  return [
    Number(tag === 'MANE Select'),
    Number(tag === 'canonical'),
    Number(cds !== undefined),
    Number(caveats.length === 0),
    cds ? splicedLength(exons, cds) : 0,
    splicedLength(exons, boundsOf(transcript)),
  ];
}

/** MANE Select, else the canonical one, else the longest coding one. The first wins a tie. */
export function defaultTranscript<T extends Transcript>(transcripts: readonly T[]): T {
  return transcripts.reduce((best, next) => {
    const known = rankOf(best);
    const lead = rankOf(next).map((value, k) => value - known[k]);
    return (lead.find(Boolean) ?? 0) > 0 ? next : best;
  });
}

export const geneName = ({ gene, id }: Transcript): string => gene ?? id;

export const geneKey = (transcript: Transcript): string =>
  transcript.strand + (transcript.geneId ?? geneName(transcript));

/** The transcripts of each gene. One that names no gene is a gene of its own. */
export function byGene<T extends Transcript>(transcripts: readonly T[]): T[][] {
  const genes = new Map<string, T[]>();
  for (const transcript of transcripts) {
    if (transcript.exons.length === 0) continue;
    const key = geneKey(transcript);
    const gene = genes.get(key);
    if (gene) gene.push(transcript);
    else genes.set(key, [transcript]);
  }
  return [...genes.values()];
}

export function touches(transcript: Transcript, range: Range, margin = 0): boolean {
  if (transcript.exons.length === 0) return false;
  const { start, end } = boundsOf(transcript);
  return start - margin < range.end && range.start < end + margin;
}

/** The transcripts that a range touches, introns included. */
export function transcriptsAt({ transcripts = [] }: SequenceRecord, range: Range): Transcript[] {
  return transcripts.filter((transcript) => touches(transcript, range));
}

/** For each gene that a range touches, the default among the transcripts that reach it. */
export function genesAt(record: SequenceRecord, range: Range): Transcript[] {
  return byGene(transcriptsAt(record, range)).map(defaultTranscript);
}

/** The first and last base of every exon. */
export function annotatedSites(transcripts: readonly Transcript[]): Set<number> {
  return new Set(transcripts.flatMap(({ exons }) => exons.flatMap((e) => [e.start, e.end - 1])));
}

/** Up to three exonic positions from `from` on, upwards or downwards. */
function triplet(exons: readonly Range[], from: number, direction: number): number[] {
  const found: number[] = [];
  for (const { start, end } of direction > 0 ? exons : exons.toReversed()) {
    let at = direction > 0 ? Math.max(start, from) : Math.min(end - 1, from);
    for (; at >= start && at < end && found.length < 3; at += direction) found.push(at);
  }
  return found;
}

function codonAt(positions: readonly number[], sequence: string, strand: Strand): string {
  const letters = positions.toSorted((a, b) => a - b).map((at) => sequence.charAt(at) || 'N');
  return onStrand(letters.join(''), strand);
}

/** The first codon of the coding sequence, with N for what the sequence does not hold. */
export function firstCodon({ cds, exons, strand }: Transcript, sequence: string): string {
  if (!cds) return 'NNN';
  const first = strand === '+' ? triplet(exons, cds.start, 1) : triplet(exons, cds.end - 1, -1);
  return codonAt(first, sequence, strand);
}

/** A GTF's coding rows leave out the stop codon, and some files have no row of their own for it. */
export function withStopCodon(transcript: Transcript, sequence: string): Transcript {
  const { cds, exons, strand } = transcript;
  if (!cds) return transcript;
  const [last, step] = strand === '+' ? [cds.end - 1, 1] : [cds.start, -1];
  const stops = (codon: number[]): boolean => isStopCodon(codonAt(codon, sequence, strand));
  const next = triplet(exons, last + step, step);
  if (stops(triplet(exons, last, -step)) || !stops(next)) return transcript;
  return {
    ...transcript,
    cds: { start: Math.min(cds.start, next[2]), end: Math.max(cds.end, next[2] + 1) },
  };
}

const INTRON_ENDS = { '+': /^(?:G[TC]AG|ATAC)$/, '-': /^(?:CT[AG]C|GTAT)$/ };

/** False if most of its introns in the record lack GT and AG, as on another build they would. */
export function fitsSequence({ exons, strand }: Transcript, { sequence }: SequenceRecord): boolean {
  const ends = exons
    .slice(1)
    .map(({ start }, k) => ({ start: exons[k].end, end: start }))
    .filter(({ start, end }) => start >= 0 && end <= sequence.length && end - start > 20)
    .map(({ start, end }) => sequence.slice(start, start + 2) + sequence.slice(end - 2, end))
    .filter((letters) => !letters.includes('N'));
  const usual = ends.filter((letters) => INTRON_ENDS[strand].test(letters.replaceAll('U', 'T')));
  return ends.length < 2 || 2 * usual.length >= ends.length;
}
