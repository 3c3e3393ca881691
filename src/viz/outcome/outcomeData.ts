import { capitalise } from '../../bio/format.ts';
import type { Range } from '../../bio/sequence.ts';
import type { ScoredVariant, VariantEffect } from '../../bio/variantEffect.ts';
import { trackOf } from '../tracks/bins.ts';
import type { ChangedSite, OutcomeData } from './drawOutcome.ts';

/** A smaller gain or loss is not labelled, unless the outcome rests on it. */
const LABELLED_FROM = 0.1;
/** The bases shown to each side of the variant and its sites. */
const MARGIN = 50;

/** What the figure draws, counted from the start of the effect's window, and the range to open on. */
export function outcomeData(
  { outcome, transcript }: ScoredVariant,
  effect: VariantEffect,
): { data: OutcomeData; range: Range } {
  const { window, placement, gain, loss } = effect;
  const shift = ({ start, end }: Range): Range => ({
    start: start - window.start,
    end: end - window.start,
  });
  const tissue =
    outcome?.tissue ?? ((gain?.delta ?? 0) > -(loss?.delta ?? 0) ? gain : loss)?.tissue ?? 'heart';
  const named = outcome?.sites.map((site) => ({ ...site, name: capitalise(site.kind) })) ?? [];
  const largest = [effect.tissues[tissue].gain, effect.tissues[tissue].loss].flatMap((change) =>
    change &&
    Math.abs(change.delta) >= LABELLED_FROM &&
    named.every(({ index }) => Math.abs(index - change.index) > 1)
      ? { ...change, name: change.delta > 0 ? 'Gain' : 'Loss' }
      : [],
  );
  const moved = <Site extends { index: number }>(site: Site): Site => ({
    ...site,
    index: site.index - window.start,
  });
  const sites: ChangedSite[] = [...named, ...largest].map(moved);
  const variant = shift(placement.range);
  const splicing = outcome &&
    transcript && {
      transcript: {
        ...transcript,
        exons: transcript.exons.map(shift),
        cds: transcript.cds && shift(transcript.cds),
      },
      outcome: { ...outcome, sites: outcome.sites.map(moved), exons: outcome.exons?.map(shift) },
      variant,
    };
  const places = [variant.start, variant.end - 1, ...sites.map(({ index }) => index)];
  return {
    data: {
      tissue,
      ref: trackOf(effect.ref[tissue]),
      alt: trackOf(effect.alt[tissue]),
      sites,
      splicing: splicing ?? undefined,
    },
    range: {
      start: Math.max(Math.min(...places) - MARGIN, 0),
      end: Math.min(Math.max(...places) + 1 + MARGIN, window.end - window.start),
    },
  };
}
