import { nice } from 'd3';
import { PROBES, type Probe } from '../../bio/tracks.ts';
import type { View } from '../axis/view.ts';
import { alignValues } from '../comparison.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { binTrack, extentOf, trackOf, type Track } from '../tracks/bins.ts';
import {
  changeLegend,
  compare,
  comparisonLegend,
  differenceLimit,
  differencePanel,
  paintChanges,
  type Compared,
} from '../tracks/difference.ts';
import { paintBars, paintGaps, paintSteps } from '../tracks/marks.ts';
import { FOOT, stackPanels, type Panel } from '../tracks/panels.ts';
import type { ReactivityProfileProps } from '../types.ts';

export interface Profile {
  probe: Probe;
  /** Only A and C are shown. */
  masked: boolean;
  track: Track;
  /** NaN only where a value is missing, and not where it is hidden. */
  known: Track;
  second?: Compared;
}

type Options = Pick<
  ReactivityProfileProps,
  'sequence' | 'reactivity' | 'probes' | 'showAllDms' | 'comparison'
>;

export const CLASS_LABELS = ['Under 0.4', '0.4 to 0.85', 'Over 0.85'];

/** 0 for low, 1 for medium and 2 for high, by the convention of SHAPE papers. */
export function reactivityClass(value: number): number {
  if (value < Math.fround(0.4)) return 0;
  return value <= Math.fround(0.85) ? 1 : 2;
}

export function readByDms(base: string): boolean {
  return base === 'A' || base === 'C';
}

export function profilesOf(options: Options): Profile[] {
  const { sequence, reactivity, probes = PROBES, showAllDms, comparison } = options;
  return probes.flatMap((probe) => {
    const given = reactivity[probe];
    if (!given) return [];
    const masked = probe === 'DMS' && !showAllDms;
    const mask = (values: Float32Array, bases: string, hidden = NaN): Float32Array =>
      masked ? values.map((value, k) => (readByDms(bases[k]) ? value : hidden)) : values;
    const track = trackOf(mask(given, sequence));
    const profile: Profile = { probe, masked, track, known: trackOf(mask(given, sequence, 0)) };
    const other = comparison?.data[probe];
    if (other) {
      const shown = mask(other, comparison.sequence ?? sequence);
      profile.second = compare(
        track.values,
        alignValues(shown, sequence.length, comparison.alignment),
      );
    }
    return [profile];
  });
}

/** 0 to 1, or wider if measurements need it. */
function valueTicks({ track, second }: Profile): number[] {
  const ends = [...extentOf(track), ...(second ? extentOf(second.track) : [])];
  const [low, high] = nice(Math.min(...ends), Math.max(1, ...ends), 6);
  return low < 0 ? [low, 0, high] : [0, high / 2, high];
}

function profilePanel({ range, theme, height }: View, profile: Profile, comparing: boolean): Panel {
  const { probe, masked, track, known, second } = profile;
  const ticks = valueTicks(profile);
  return {
    title: masked ? 'DMS (A and C)' : probe,
    label: probe,
    height: 84,
    ticks,
    paint(area) {
      const { box } = area;
      const bins = binTrack(track, range, box.width, 'mean');
      const foot = { y: box.y + box.height - FOOT + 1, height: FOOT - 1 };
      const fill = comparing ? theme.muted : theme.neutral;
      paintGaps(area, binTrack(known, range, box.width, 'mean'), { ...foot, fill });
      if (second && height !== undefined) {
        return paintChanges(area, bins, binTrack(second.track, range, box.width, 'mean'), theme);
      }
      if (comparing) paintBars(area, bins, theme.neutral);
      else {
        theme.reactivity.forEach((colour, level) => {
          paintBars(area, bins, colour, { only: (value) => reactivityClass(value) === level });
        });
      }
      if (second) paintSteps(area, binTrack(second.track, range, box.width, 'mean'), theme.ink);
    },
  };
}

export function drawReactivity(
  view: View,
  profiles: readonly Profile[],
  { measured, labels }: { measured?: boolean; labels?: readonly [string, string] },
): Drawing {
  const { theme } = view;
  // A track of a stack shows a change in place, so that nothing moves.
  const inPlace = view.height !== undefined;
  const limit = differenceLimit(profiles.map(({ second }) => second));
  const panels = profiles.flatMap((profile) => [
    profilePanel(view, profile, labels !== undefined),
    ...(profile.second && !inPlace
      ? [differencePanel(view, profile.probe, profile.second, limit)]
      : []),
  ]);
  const legend: LegendItem[] = labels
    ? inPlace
      ? changeLegend(labels, theme)
      : comparisonLegend(labels, ['Higher', 'Lower'], theme)
    : theme.reactivity.map((colour, k) => ({
        label: CLASS_LABELS[k],
        swatch: { kind: 'box', colour },
      }));
  legend.push({
    label: 'No data',
    swatch: { kind: 'box', colour: labels ? theme.muted : theme.neutral },
  });
  if (!measured) legend.push({ label: 'Predictions lie in 0 to 1' });
  if (profiles.some(({ masked }) => masked)) legend.push({ label: 'DMS is hidden at G and U' });
  return stackPanels(view, panels, 'Reactivity', legend, 'Mean');
}
