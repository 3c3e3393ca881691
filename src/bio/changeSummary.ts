import { formatCount, plural } from './format.ts';
import type { SpliceOutcome } from './outcome/types.ts';
import type { Structure } from './pairs.ts';
import type { Strand } from './sequence.ts';
import { CHANGE_THRESHOLD, findSpliceChanges, type SpliceChange } from './spliceChanges.ts';
import { siteKind, type SiteKind } from './spliceSites.ts';
import { PROBES, type Probe, type Reactivity, type Splice } from './tracks.ts';

/** A sequence and whichever of its predictions are at hand, in the sequence's own positions. */
export interface Predicted {
  sequence: string;
  structure?: Pick<Structure, 'pairs'>;
  reactivity?: Reactivity;
  splice?: Splice;
}

export interface SiteChange {
  /** In the first sequence. For an inserted base, the base before it, or -1. */
  position: number;
  kind: SiteKind;
  /** The largest change of score in any tissue. */
  change: number;
}

/** Changes are the second minus the first. A part is there if both sides have its prediction. */
export interface ChangeSummary {
  pairs?: { lost: number; gained: number };
  /** The largest change at a base of both sequences. DMS counts where both have A or C. */
  reactivity?: { probe: Probe; position: number; change: number };
  /** The largest loss and the largest gain, of those that reach `CHANGE_THRESHOLD`. */
  splice?: SiteChange[];
  /** What an edit does to its gene's transcript, as `editOutcome` gives it. */
  outcome?: Pick<SpliceOutcome, 'kind' | 'nt' | 'frame'>;
}

export interface ChangeOptions {
  /** For each base of the second sequence, its position in the first, or -1. */
  alignment?: Int32Array;
  /** The strand that the splice model read. */
  strand?: Strand;
}

function largestReactivityChange(
  first: Predicted,
  second: Predicted,
  alignment?: Int32Array,
): ChangeSummary['reactivity'] {
  if (!first.reactivity || !second.reactivity) return undefined;
  let largest: ChangeSummary['reactivity'];
  for (const probe of PROBES) {
    for (let k = 0; k < second.sequence.length; k++) {
      const position = alignment?.[k] ?? k;
      const change = second.reactivity[probe][k] - first.reactivity[probe][position];
      if (!(Math.abs(change) > Math.abs(largest?.change ?? 0) || (!largest && change === 0)))
        continue;
      if (probe === 'DMS' && /[^AC]/.test(first.sequence[position] + second.sequence[k])) continue;
      largest = { probe, position, change };
    }
  }
  return largest;
}

function siteChanges(
  first: Predicted,
  second: Predicted,
  { alignment, strand = '+' }: ChangeOptions,
): SiteChange[] | undefined {
  if (!first.splice || !second.splice) return undefined;
  const changes = findSpliceChanges(first.splice.score, second.splice.score, alignment).sort(
    (a, b) => a.largest - b.largest,
  );
  const [loss, gain] = [changes.at(0), changes.at(-1)];
  const site = ({ position, largest }: SpliceChange, kind: SiteKind): SiteChange => ({
    position,
    kind,
    change: largest,
  });
  const sites: SiteChange[] = [];
  if (loss && loss.largest < 0)
    sites.push(site(loss, siteKind(first.sequence, loss.position, strand)));
  if (gain && gain.largest > 0) {
    // A gained site's GT or AG may be in the second sequence only.
    const at = alignment?.indexOf(gain.position) ?? gain.position;
    sites.push(site(gain, gain.only ? 'unknown' : siteKind(second.sequence, at, strand)));
  }
  return sites;
}

/** What differs between two sequences' predictions, such as an original's and a mutant's. */
export function summariseChanges(
  first: Predicted,
  second: Predicted,
  options: ChangeOptions = {},
): ChangeSummary {
  const { alignment } = options;
  let pairs: ChangeSummary['pairs'];
  if (first.structure && second.structure) {
    const [before, after] = [first.structure.pairs, second.structure.pairs];
    const partners = new Map(before.map(({ i, j }) => [i, j]));
    const kept = after.filter(
      ({ i, j }) => partners.get(alignment?.[i] ?? i) === (alignment?.[j] ?? j),
    ).length;
    pairs = { lost: before.length - kept, gained: after.length - kept };
  }
  return {
    pairs,
    reactivity: largestReactivityChange(first, second, alignment),
    splice: siteChanges(first, second, options),
  };
}

export function formatSigned(change: number): string {
  const size = Math.abs(change).toFixed(2);
  return Number(size) === 0 ? size : (change > 0 ? '+' : '−') + size;
}

function nameOutcome({ kind, nt, frame }: NonNullable<ChangeSummary['outcome']>): string {
  const size = nt && `${nt > 0 ? '+' : '−'}${formatCount(Math.abs(nt))} nt`;
  return [`predicted ${kind.replace('-', ' ')}`, size, frame].filter(Boolean).join(', ');
}

/** One line. `name` says how a position of the first sequence is written: 1-based by default. */
export function describeChanges(
  { pairs, reactivity, splice, outcome }: ChangeSummary,
  name = (position: number): string => formatCount(position + 1),
): string {
  const parts: string[] = [];
  if (pairs) parts.push(`${plural(pairs.lost, 'pair')} lost, ${formatCount(pairs.gained)} gained`);
  if (reactivity) {
    const { probe, change, position } = reactivity;
    parts.push(`${probe} ${formatSigned(change)} at ${name(position)}`);
  }
  const named = outcome && outcome.kind !== 'none';
  if (named) parts.push(nameOutcome(outcome));
  if (splice?.length === 0 && !named) parts.push(`no splice score changes by ${CHANGE_THRESHOLD}`);
  for (const { kind, change, position } of splice ?? []) {
    const site = kind === 'donor' || kind === 'acceptor' ? kind : 'splice site';
    const what = `${site} ${change < 0 ? 'loss' : 'gain'}`;
    parts.push(`${what} ${formatSigned(change)} at ${name(Math.max(position, 0))}`);
  }
  return parts.join(' · ');
}
