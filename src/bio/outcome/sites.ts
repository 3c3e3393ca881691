import { siteKind } from '../spliceSites.ts';
import type { Haplotype } from './haplotype.ts';

export interface Site {
  kind: 'donor' | 'acceptor';
  /** The exon's first or last base in ALT, or where it was before it was deleted. */
  at: number;
  /** The same base in REF. */
  atRef: number;
  ref: number;
  alt: number;
  /** Of an annotated site: its exon's place in the transcript, from 0. */
  exon?: number;
  /** The variant destroys its GT or AG, which loses the site whatever the model made of it. */
  broken?: boolean;
}

/** One tissue's scores from `start` on, each along its own allele in the direction of transcription. */
export interface Scores {
  start: number;
  ref: Float32Array;
  alt: Float32Array;
}

/** A change that makes an outcome, and the least that counts as its partner's. */
export const MAJOR = 0.2;
export const MINOR = 0.02;

const MOTIFS = { donor: /^G[TC]$/, acceptor: /^AG$/ };

function hasMotif(kind: Site['kind'], at: number, base: (at: number) => string): boolean {
  const first = kind === 'donor' ? at + 1 : at - 2;
  return MOTIFS[kind].test(base(first) + base(first + 1));
}

export const rise = (site: Site): number => site.alt - site.ref;
export const fall = (site: Site): number => Math.max(site.ref - site.alt, site.broken ? MAJOR : -1);

/** The transcript's own sites that the scores reach. */
export function annotatedSites(haplotype: Haplotype, { start, ref, alt }: Scores): Site[] {
  const { exons } = haplotype;
  return exons.flatMap((range, exon) => {
    const left = haplotype.rangeToAlt(range);
    const ends = [
      ...(exon > 0 ? [{ kind: 'acceptor' as const, atRef: range.start, at: left.start }] : []),
      ...(exon < exons.length - 1
        ? [{ kind: 'donor' as const, atRef: range.end - 1, at: left.end - 1 }]
        : []),
    ];
    return ends
      .filter(({ atRef }) => atRef >= start && atRef < start + ref.length)
      .map(({ kind, at, atRef }) => {
        const deleted = haplotype.toAlt(atRef) === undefined;
        const broken =
          hasMotif(kind, atRef, (k) => haplotype.refBase(k)) &&
          !hasMotif(kind, at, (k) => haplotype.altBase(k));
        const scores = { ref: ref[atRef - start], alt: deleted ? 0 : alt[at - start] };
        return { kind, at, atRef, exon, broken, ...scores };
      });
  });
}

/** What the bases around a site make it. The models do not tell donors from acceptors. */
function kindsAt(haplotype: Haplotype, at: number): Site['kind'][] {
  const FLANK = 10;
  const base = (k: number): string => haplotype.altBase(k);
  const around = Array.from({ length: 2 * FLANK + 1 }, (_, k) => base(at - FLANK + k)).join('');
  const kind = siteKind(around, FLANK, '+');
  if (kind === 'either') return ['donor', 'acceptor'];
  if (kind !== 'unknown') return [kind];
  return hasMotif('donor', at, base) ? ['donor'] : [];
}

/** The other sites of ALT that rise or are strong. One that could be of either kind is listed twice. */
export function crypticSites(haplotype: Haplotype, { start, ref, alt }: Scores): Site[] {
  const annotated = new Set(haplotype.exons.flatMap((exon) => [exon.start, exon.end - 1]));
  const sites: Site[] = [];
  alt.forEach((score, k) => {
    const at = start + k;
    const atRef = haplotype.toRef(at);
    const before = atRef === undefined ? 0 : ref[atRef - start];
    // An inserted base has no REF, so a model's floor alone would count as a rise.
    if (score < MAJOR && (atRef === undefined || score - before < MINOR)) return;
    if (atRef !== undefined && annotated.has(atRef)) return;
    for (const kind of kindsAt(haplotype, at)) {
      sites.push({ kind, at, atRef: haplotype.nearestRef(at), ref: before, alt: score });
    }
  });
  return sites;
}
