import { capitalise, formatCount } from '../format.ts';
import type { Range } from '../sequence.ts';
import type { Coding } from './frame.ts';
import type { SpliceEvent } from './rules.ts';
import { fall, MAJOR, type Site } from './sites.ts';
import type { SpliceOutcome } from './types.ts';

export interface Wording {
  /** In ALT. */
  exons: readonly Range[];
  /** False if the annotation lacks the first exons, so that its numbers may not be the gene's. */
  numbered: boolean;
}

const nt = (count: number): string => `${formatCount(Math.abs(count))} nt`;

function name({ numbered }: Wording, part: 'exon' | 'intron', first: number, last = first): string {
  const numbers = first === last ? `${part} ${first + 1}` : `${part}s ${first + 1} to ${last + 1}`;
  return numbered ? numbers : `annotated ${numbers}`;
}

function loss(site: Site, wording: Wording): string {
  const lost = site.broken === true || site.alt < site.ref / 4;
  return `the ${site.kind} of ${name(wording, 'exon', site.exon ?? 0)} is ${lost ? 'lost' : 'weakened'}`;
}

function gain(site: Site, wording: Wording): string {
  const { kind, at, exon } = site;
  if (exon !== undefined) return `the ${kind} of ${name(wording, 'exon', exon)} is strengthened`;
  const before = wording.exons.findLastIndex(({ start }) => start <= at);
  const inExon = before >= 0 && at < wording.exons[before].end;
  const place =
    inExon || (before >= 0 && before < wording.exons.length - 1)
      ? `in ${name(wording, inExon ? 'exon' : 'intron', before)}`
      : 'beside the transcript';
  return `a cryptic ${kind} gains strength ${place}`;
}

function change(
  { kind, sites, exons = [0, 0] }: SpliceEvent,
  gained: number | null,
  wording: Wording,
): string {
  const size = gained ?? 0;
  const effect = size === 0 ? 'keeps the length' : `${size < 0 ? 'removes' : 'adds'} ${nt(size)}`;
  const weakest = sites.reduce((a, b) => (fall(b) > fall(a) ? b : a));
  const [exon, intron] = [name(wording, 'exon', ...exons), name(wording, 'intron', ...exons)];
  switch (kind) {
    case 'exon-skipping':
      return `${loss(weakest, wording)}, and ${exons[0] === exons[1] ? 'the exon is' : `${exon} are`} skipped, which ${effect}`;
    case 'intron-retention':
      return `${loss(weakest, wording)}, and ${intron} is retained, which ${effect}`;
    case 'donor-shift':
    case 'acceptor-shift':
      return fall(sites[0]) >= MAJOR
        ? `${loss(sites[0], wording)}, and a cryptic ${sites[0].kind} takes over and ${effect}`
        : `a cryptic ${sites[0].kind} competes with that of ${exon} and ${effect}`;
    case 'pseudoexon':
      return `a pseudoexon from ${intron} is included, which ${effect}`;
    case 'exon-inclusion':
      return `${exon}, of ${nt(size)}, is included more often`;
    case 'site-loss':
      return `${loss(sites[0], wording)}, and the scores do not show what takes its place`;
    default:
      return gain(sites[0], wording);
  }
}

const FRAMES = {
  'in-frame': 'in frame',
  frameshift: 'frameshift',
  'start-lost': 'the start codon is lost',
  'stop-lost': 'the stop codon is lost',
  'non-coding': 'no coding bases change',
};

function consequence({ frame, stop }: Coding): string {
  if (!frame) return '';
  if (stop === 'unknown')
    return `: ${FRAMES[frame]}, with too little sequence or annotation to look for a stop`;
  if (stop === 'none')
    return `: ${FRAMES[frame]}${frame === 'frameshift' ? ', with no premature stop' : ''}`;
  const far = stop.beforeLastJunction;
  const junction = far === null ? '' : `, ${far ? '' : 'not '}over 50 nt before the last junction`;
  return `: ${FRAMES[frame]}, with a premature stop at codon ${formatCount(stop.codon)}${junction}`;
}

export function describeEvent(
  event: SpliceEvent,
  { nt: gained, evidence }: Pick<SpliceOutcome, 'nt' | 'evidence'>,
  coding: Coding,
  wording: Wording,
): string {
  return `${capitalise(change(event, gained, wording))}${consequence(coding)} (predicted, ${evidence} evidence).`;
}

/** `gained` is what an insertion or deletion itself does to the exons. */
export function describeNoChange(otherSiteChanges: boolean, gained: number): string {
  const own =
    gained === 0 ? '' : `, but the variant itself ${gained < 0 ? 'removes' : 'adds'} ${nt(gained)}`;
  return otherSiteChanges
    ? `No change is predicted at this transcript’s splice sites, though the score changes at a site that it does not use${own}.`
    : `No change in splicing is predicted${own}.`;
}
