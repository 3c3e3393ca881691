// The rules of Canson et al. 2023 (SAI-10k-calc), on one transcript. Positions are ALT's.

import type { Range } from '../sequence.ts';
import { fall, MAJOR, MINOR, rise, type Site } from './sites.ts';
import type { OutcomeKind } from './types.ts';

export interface SpliceEvent {
  kind: OutcomeKind;
  /** An annotated site first, if there is one. */
  sites: Site[];
  /** The weaker of its two pieces of evidence, by which events are ranked. */
  support: number;
  /** The exons of the changed RNA, and the stretch that it gains or loses. */
  product?: { exons: Range[]; changed: Range };
  /** The first and last exon concerned. For an intron, the exon before it. */
  exons?: [number, number];
}

export interface Evidence {
  exons: Range[];
  annotated: Site[];
  cryptic: Site[];
}

const PSEUDOEXON = { shortest: 25, longest: 500 };
const SHORTEST_INTRON = 25;
/** A site that could take over without rising. */
const STRONG = 0.5;

const together = (a: number, b: number): boolean =>
  Math.max(a, b) >= MAJOR && Math.min(a, b) >= MINOR;

const siteOf = ({ annotated }: Evidence, exon: number, kind: Site['kind']): Site | undefined =>
  annotated.find((site) => site.exon === exon && site.kind === kind);

function skipping({ exons }: Evidence, first: number, last: number, sites: Site[]): SpliceEvent {
  const changed = { start: exons[first].start, end: exons[last].end };
  return {
    kind: 'exon-skipping',
    sites,
    support: Math.min(...sites.map(fall)),
    product: { exons: exons.toSpliced(first, last - first + 1), changed },
    exons: [first, last],
  };
}

function retention({ exons }: Evidence, before: number, sites: Site[]): SpliceEvent {
  const [left, right] = [exons[before], exons[before + 1]];
  return {
    kind: 'intron-retention',
    sites,
    support: Math.min(...sites.map(fall)),
    product: {
      exons: exons.toSpliced(before, 2, { start: left.start, end: right.end }),
      changed: { start: left.end, end: right.start },
    },
    exons: [before, before],
  };
}

/** Neighbouring exons that each lose both ends are skipped together. */
function skippedExons(evidence: Evidence): SpliceEvent[] {
  const runs: { first: number; last: number; sites: Site[] }[] = [];
  evidence.exons.forEach((_, exon) => {
    const [acceptor, donor] = [siteOf(evidence, exon, 'acceptor'), siteOf(evidence, exon, 'donor')];
    if (!acceptor || !donor || !together(fall(acceptor), fall(donor))) return;
    const run = runs.at(-1);
    if (run?.last === exon - 1)
      Object.assign(run, { last: exon, sites: [...run.sites, acceptor, donor] });
    else runs.push({ first: exon, last: exon, sites: [acceptor, donor] });
  });
  return runs.map(({ first, last, sites }) => skipping(evidence, first, last, sites));
}

function retainedIntrons(evidence: Evidence): SpliceEvent[] {
  return evidence.exons.flatMap((_, exon) => {
    const [donor, acceptor] = [
      siteOf(evidence, exon, 'donor'),
      siteOf(evidence, exon + 1, 'acceptor'),
    ];
    if (!donor || !acceptor || !together(fall(donor), fall(acceptor))) return [];
    return retention(evidence, exon, [donor, acceptor]);
  });
}

/** Undefined if the new site would leave no exon, or no intron. */
function shift({ exons }: Evidence, natural: Site, cryptic: Site): SpliceEvent | undefined {
  const { exon = 0, kind } = natural;
  if (cryptic.kind !== kind) return undefined;
  const old = exons[exon];
  const moved = kind === 'donor' ? { ...old, end: cryptic.at + 1 } : { ...old, start: cryptic.at };
  const intron =
    kind === 'donor' ? exons[exon + 1].start - moved.end : moved.start - exons[exon - 1].end;
  if (moved.start >= moved.end || intron < SHORTEST_INTRON) return undefined;
  const edges = kind === 'donor' ? [old.end, moved.end] : [old.start, moved.start];
  return {
    kind: `${kind}-shift`,
    sites: [natural, cryptic],
    support: Math.min(cryptic.alt, fall(natural)),
    product: {
      exons: exons.with(exon, moved),
      changed: { start: Math.min(...edges), end: Math.max(...edges) },
    },
    exons: [exon, exon],
  };
}

function takesOver(natural: Site, cryptic: Site): boolean {
  if (rise(cryptic) >= MAJOR) return cryptic.alt >= natural.alt - MAJOR || fall(natural) >= MINOR;
  if (fall(natural) < MAJOR) return false;
  return cryptic.alt >= STRONG || (rise(cryptic) >= MAJOR / 2 && cryptic.alt > natural.alt);
}

const strongestFirst = (sites: readonly Site[]): Site[] =>
  sites.toSorted((a, b) => b.alt + rise(b) - a.alt - rise(a));

function shiftedSites(evidence: Evidence): SpliceEvent[] {
  return evidence.annotated.flatMap((natural) =>
    strongestFirst(evidence.cryptic)
      .filter((cryptic) => takesOver(natural, cryptic))
      .flatMap((cryptic) => shift(evidence, natural, cryptic) ?? [])
      .slice(0, 2),
  );
}

function pseudoexons({ exons, cryptic }: Evidence): SpliceEvent[] {
  const ofKind = (kind: Site['kind']): Site[] => cryptic.filter((site) => site.kind === kind);
  const events = ofKind('acceptor').flatMap((acceptor) =>
    ofKind('donor').flatMap((donor): SpliceEvent[] => {
      const changed = { start: acceptor.at, end: donor.at + 1 };
      const length = changed.end - changed.start;
      const next = exons.findIndex(({ start }) => start >= changed.end + SHORTEST_INTRON);
      const inIntron = next > 0 && exons[next - 1].end + SHORTEST_INTRON <= changed.start;
      if (!inIntron || length < PSEUDOEXON.shortest || length > PSEUDOEXON.longest) return [];
      if (!together(rise(acceptor), rise(donor))) return [];
      const product = { exons: exons.toSpliced(next, 0, changed), changed };
      const support = Math.min(rise(acceptor), rise(donor));
      return [
        {
          kind: 'pseudoexon',
          sites: [acceptor, donor],
          support,
          product,
          exons: [next - 1, next - 1],
        },
      ];
    }),
  );
  const total = ({ sites }: SpliceEvent): number => rise(sites[0]) + rise(sites[1]);
  return events.sort((a, b) => total(b) - total(a)).slice(0, 2);
}

function includedExons(evidence: Evidence): SpliceEvent[] {
  return evidence.exons.flatMap((_, exon): SpliceEvent[] => {
    const [acceptor, donor] = [siteOf(evidence, exon, 'acceptor'), siteOf(evidence, exon, 'donor')];
    if (!acceptor || !donor || !together(rise(acceptor), rise(donor))) return [];
    const support = Math.min(rise(acceptor), rise(donor));
    return [{ kind: 'exon-inclusion', sites: [acceptor, donor], support, exons: [exon, exon] }];
  });
}

/** A site that changes with no partner, followed by what could come of it. */
function loneSite(evidence: Evidence): SpliceEvent[] {
  const { annotated, cryptic, exons } = evidence;
  const lone = [
    ...annotated.map((site) => ({
      kind: 'site-loss' as const,
      sites: [site],
      support: fall(site),
    })),
    ...[...annotated, ...cryptic].map((site) => ({
      kind: 'site-gain' as const,
      sites: [site],
      support: rise(site),
    })),
  ]
    .filter(({ support }) => support >= MAJOR)
    .sort((a, b) => b.support - a.support);
  if (lone.length === 0) return [];
  const [site] = lone[0].sites;
  if (site.exon === undefined) {
    return [...lone, ...annotated.flatMap((natural) => shift(evidence, natural, site) ?? [])];
  }
  if (lone[0].kind === 'site-gain') return lone;
  const internal = site.exon > 0 && site.exon < exons.length - 1;
  return [
    ...lone,
    ...(internal ? [skipping(evidence, site.exon, site.exon, [site])] : []),
    retention(evidence, site.kind === 'donor' ? site.exon : site.exon - 1, [site]),
  ];
}

/** Every event that the scores allow, the likeliest first. */
export function findEvents(evidence: Evidence): SpliceEvent[] {
  const paired = [shiftedSites, skippedExons, retainedIntrons, pseudoexons, includedExons]
    .flatMap((rule) => rule(evidence))
    .sort((a, b) => b.support - a.support);
  if (paired.length === 0) return loneSite(evidence);
  // A lost site is never hidden behind an event that leaves it out.
  const explained = new Set(paired.flatMap(({ sites }) => sites));
  const annotated = evidence.annotated.filter(
    (site) => !explained.has(site) && fall(site) >= MAJOR,
  );
  const [lost] = loneSite({ ...evidence, annotated, cryptic: [] }) as (SpliceEvent | undefined)[];
  if (!lost) return paired;
  return lost.support > paired[0].support ? [lost, ...paired] : [...paired, lost];
}
