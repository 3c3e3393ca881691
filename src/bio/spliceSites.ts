import type { Strand } from './sequence.ts';
import { byTissue, TISSUES, type Splice, type Tissue } from './tracks.ts';

/** `either` has an AG before it and a GT after it, in equally good motifs; `unknown` has neither. */
export type SiteKind = 'donor' | 'acceptor' | 'either' | 'unknown';

export interface SpliceSite {
  /** The first or last base of the exon. */
  position: number;
  kind: SiteKind;
  /** The highest score of any tissue. */
  peak: number;
  score: Record<Tissue, number>;
  usage?: Record<Tissue, number>;
}

/** The bases on both sides of a cut, 5' to 3' on the strand that was read. */
export interface Junction {
  kind: 'donor' | 'acceptor';
  exon: string;
  intron: string;
}

export const SITE_THRESHOLD = 0.1;

const COMPLEMENT: Record<string, string> = { A: 'T', C: 'G', G: 'C', T: 'A', U: 'A', N: 'N' };

/** The bases at offsets `from` to `to`, inclusive, along the strand; fewer at the ends. */
function flank(sequence: string, at: number, strand: Strand, from: number, to: number): string {
  let bases = '';
  for (let offset = from; offset <= to; offset++) {
    if (strand === '+') bases += sequence.charAt(at + offset);
    else bases += COMPLEMENT[sequence.charAt(at - offset)] ?? '';
  }
  return bases;
}

/** The consensus around a GT (MAG|GTRAGT) and before an AG (YYYYYYNYAG|). */
const CONSENSUS = {
  donor: { from: -2, bases: ['AC', 'A', 'G', '', '', 'AG', 'A', 'G', 'TU'] },
  acceptor: { from: -10, bases: ['CTU', 'CTU', 'CTU', 'CTU', 'CTU', 'CTU', '', 'CTU'] },
};

/**
 * The junctions that the flanking GT or AG suggest, since the models do not tell the two apart.
 * Many exons end in AGG|GT and so have both: the motif that clearly fits better then wins.
 */
export function junctionsAt(sequence: string, position: number, strand: Strand): Junction[] {
  const read = (from: number, to: number): string => flank(sequence, position, strand, from, to);
  const junctions: Junction[] = [];
  if (/^G[TU]$/.test(read(1, 2))) {
    junctions.push({ kind: 'donor', exon: read(-4, 0), intron: read(1, 6) });
  }
  if (read(-2, -1) === 'AG') {
    junctions.push({ kind: 'acceptor', exon: read(0, 4), intron: read(-6, -1) });
  }
  const fits = junctions.map(({ kind }) => {
    const { from, bases } = CONSENSUS[kind];
    return bases.filter((allowed, k) => allowed.includes(read(from + k, from + k) || 'N')).length;
  });
  return junctions.filter((_, k) => fits[k] >= Math.max(...fits) - 1);
}

export function siteKind(sequence: string, position: number, strand: Strand): SiteKind {
  const junctions = junctionsAt(sequence, position, strand);
  return junctions.length > 1 ? 'either' : (junctions.at(0)?.kind ?? 'unknown');
}

/** Every base whose score reaches the threshold in some tissue, in order of position. */
export function findSpliceSites(
  sequence: string,
  { score, usage }: Splice,
  strand: Strand,
  threshold = SITE_THRESHOLD,
): SpliceSite[] {
  const tracks = TISSUES.map((tissue) => score[tissue]);
  const sites: SpliceSite[] = [];
  for (let position = 0; position < sequence.length; position++) {
    let peak = -Infinity;
    for (let t = 0; t < tracks.length; t++) {
      if (tracks[t][position] > peak) peak = tracks[t][position];
    }
    if (peak < Math.fround(threshold)) continue;
    sites.push({
      position,
      kind: siteKind(sequence, position, strand),
      peak,
      score: byTissue((tissue) => score[tissue][position]),
      ...(usage && { usage: byTissue((tissue) => usage[tissue][position]) }),
    });
  }
  return sites;
}
