import { capitalise } from '../../bio/format.ts';
import type { Range } from '../../bio/sequence.ts';
import { TISSUES, type Tissue } from '../../bio/tracks.ts';
import type { View } from '../axis/view.ts';
import { alignValues } from '../comparison.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { binTrack, hasGaps, trackOf, type Track } from '../tracks/bins.ts';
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
import { transcriptLegend, transcriptPanel, type Lanes } from '../tracks/transcripts.ts';
import type { SpliceTracksProps } from '../types.ts';
import { overlayLegend, overlayPanel } from './overlay.ts';

export interface TissueTrack {
  tissue: Tissue;
  track: Track;
  second?: Compared;
}

/** A quantity that has not been computed is all pending. */
export function tissueTracksOf(
  { splice, quantity, comparison }: Pick<SpliceTracksProps, 'splice' | 'quantity' | 'comparison'>,
  length: number,
): TissueTrack[] {
  return TISSUES.map((tissue) => {
    const values = splice[quantity]?.[tissue] ?? new Float32Array(length).fill(NaN);
    const other = comparison?.data[quantity]?.[tissue];
    const second = other && compare(values, alignValues(other, length, comparison.alignment));
    return { tissue, track: trackOf(values), second };
  });
}

/** The base with the highest value in any track, if it clearly beats the one at `position`. */
export function peakNear(tracks: readonly TissueTrack[], position: number, within: Range): number {
  const all = tracks.flatMap(({ track, second }) => (second ? [track, second.track] : [track]));
  let best = position;
  let highest = Math.max(...all.map(({ values }) => values[position] || 0)) + 0.02;
  for (const { values } of all) {
    for (let at = within.start; at < within.end; at++) {
      if (values[at] > highest) [best, highest] = [at, values[at]];
    }
  }
  return best;
}

function tissuePanel(
  { range, theme, height }: View,
  { tissue, track, second }: TissueTrack,
  comparing: boolean,
): Panel {
  return {
    title: capitalise(tissue),
    height: 48,
    ticks: [0, 0.5, 1],
    paint(area) {
      const { box } = area;
      const bins = binTrack(track, range, box.width, 'max');
      paintGaps(area, bins, { y: box.y, height: box.height - FOOT, fill: theme.grid });
      if (second && height !== undefined) {
        return paintChanges(area, bins, binTrack(second.track, range, box.width, 'max'), theme, 3);
      }
      const colour = comparing ? theme.neutral : theme.tissues[tissue];
      paintBars(area, bins, colour, { minWidth: comparing ? 5 : 2 });
      if (second) paintSteps(area, binTrack(second.track, range, box.width, 'max'), theme.ink);
    },
  };
}

interface Options extends Pick<SpliceTracksProps, 'quantity' | 'strand' | 'floor'> {
  lanes?: Lanes;
  /** The highest value at each base. Giving it overlays the tissues. */
  envelope?: Track;
  labels?: readonly [string, string];
}

function separatePanels(view: View, tracks: readonly TissueTrack[], comparing: boolean): Panel[] {
  const limit = differenceLimit(tracks.map(({ second }) => second));
  return tracks.flatMap((one) => [
    tissuePanel(view, one, comparing),
    ...(one.second && view.height === undefined
      ? [differencePanel(view, capitalise(one.tissue), one.second, limit)]
      : []),
  ]);
}

function separateLegend({ theme, height }: View, labels?: readonly [string, string]): LegendItem[] {
  if (labels && height !== undefined) return changeLegend(labels, theme);
  if (labels) return comparisonLegend(labels, ['Gain', 'Loss'], theme);
  return TISSUES.map((tissue) => ({
    label: capitalise(tissue),
    swatch: { kind: 'box', colour: theme.tissues[tissue] },
  }));
}

export function drawSplice(view: View, tracks: readonly TissueTrack[], options: Options): Drawing {
  const { quantity, strand, floor, lanes, labels, envelope } = options;
  const { theme } = view;
  const panels = envelope
    ? [overlayPanel(view, tracks, envelope)]
    : separatePanels(view, tracks, labels !== undefined);
  const legend = envelope ? overlayLegend(theme, labels) : separateLegend(view, labels);
  if (tracks.some(({ track }) => hasGaps(track))) {
    legend.push({ label: 'Pending', swatch: { kind: 'box', colour: theme.grid } });
  }
  if (lanes) {
    panels.unshift(transcriptPanel(view, lanes));
    legend.push(...transcriptLegend(view, lanes));
  }
  legend.push({
    label: `${capitalise(quantity)}, ${strand === '+' ? 'strand as given' : 'reverse strand'}`,
  });
  if (floor && quantity === 'score') {
    legend.push({ label: `This model scores about ${floor} where there is no site` });
  }
  return stackPanels(
    view,
    panels,
    `Splice site ${quantity} (0 to 1)`,
    legend,
    envelope ? undefined : 'Highest',
  );
}
