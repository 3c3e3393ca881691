import type { SequenceRecord } from './record.ts';
import type { Range, Strand } from './sequence.ts';
import { findSpliceSites } from './spliceSites.ts';
import { byTissue, TISSUES, type Splice, type Tissue } from './tracks.ts';

/** Tissues that differ by this much or more are marked. */
export const NOTABLE_SPREAD = 0.1;
/** An exon is predicted between sites that score this or more, at most this far apart. */
const PREDICTED = { score: 0.3, length: 500 };

export interface ExonUsage extends Range {
  /** The first transcript that has it. A predicted exon has none. */
  transcript?: string;
  /** From 1, at the 5' end. */
  number: number;
  /** The mean usage of its splice sites. A transcript's first and last exons have one site. */
  usage: Record<Tissue, number>;
  /** The highest tissue's usage minus the lowest's. */
  spread: number;
}

type Exon = Omit<ExonUsage, 'usage' | 'spread'> & { sites: number[] };

function annotatedExons({ transcripts = [], sequence }: SequenceRecord, strand: Strand): Exon[] {
  const found = new Map<string, Exon>();
  for (const { id, exons } of transcripts.filter((transcript) => transcript.strand === strand)) {
    exons.forEach(({ start, end }, k) => {
      const sites = [...(k > 0 ? [start] : []), ...(k < exons.length - 1 ? [end - 1] : [])].filter(
        (site) => site >= 0 && site < sequence.length,
      );
      const key = `${start} ${end} ${sites.join()}`;
      if (sites.length === 0 || found.has(key)) return;
      const number = strand === '+' ? k + 1 : exons.length - k;
      found.set(key, { start, end, transcript: id, number, sites });
    });
  }
  return [...found.values()];
}

/** Each acceptor with the next site along the strand, if that is a donor. */
function predictedExons({ sequence }: SequenceRecord, splice: Splice, strand: Strand): Exon[] {
  const sites = findSpliceSites(sequence, splice, strand, PREDICTED.score).filter(
    ({ kind }) => kind !== 'unknown',
  );
  if (strand === '-') sites.reverse();
  const exons: Exon[] = [];
  for (let k = 0; k + 1 < sites.length; k++) {
    const [first, last] = [sites[k], sites[k + 1]];
    const start = Math.min(first.position, last.position);
    const end = Math.max(first.position, last.position) + 1;
    if (first.kind === 'donor' || last.kind === 'acceptor' || end - start > PREDICTED.length)
      continue;
    exons.push({ start, end, number: exons.length + 1, sites: [start, end - 1] });
    k++;
  }
  return exons;
}

/**
 * Usage by tissue of the record's exons on the strand that was read, or of predicted exons if it
 * has no spliced transcript there. `splice` must hold usage.
 */
export function exonUsage(record: SequenceRecord, splice: Splice, strand: Strand): ExonUsage[] {
  const tracks = splice.usage;
  if (!tracks) throw new RangeError('Exon usage needs a splice result with usage.');
  const annotated = annotatedExons(record, strand);
  const exons = annotated.length > 0 ? annotated : predictedExons(record, splice, strand);
  return exons.map(({ sites, ...exon }) => {
    const usage = byTissue(
      (tissue) => sites.reduce((sum, site) => sum + tracks[tissue][site], 0) / sites.length,
    );
    const values = TISSUES.map((tissue) => usage[tissue]);
    return { ...exon, usage, spread: Math.max(...values) - Math.min(...values) };
  });
}
