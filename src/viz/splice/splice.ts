import { capitalise } from '../../bio/format.ts';
import type { Range } from '../../bio/sequence.ts';
import { TISSUES, type Tissue } from '../../bio/tracks.ts';
import type { View } from '../axis/view.ts';
import { alignValues } from '../comparison.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { binTrack, hasGaps, trackOf, type Track } from '../tracks/bins.ts';
import {
  compare,
  comparisonLegend,
  differenceLimit,
  differencePanel,
  type Compared,
} from '../tracks/difference.ts';
import { paintBars, paintGaps, paintSteps } from '../tracks/marks.ts';
import { FOOT, stackPanels, type Panel } from '../tracks/panels.ts';
import { transcriptLegend, transcriptPanel, type Lanes } from '../tracks/transcripts.ts';
import type { SpliceTracksProps } from '../types.ts';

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
  { range, theme }: View,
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
      const colour = comparing ? theme.neutral : theme.tissues[tissue];
      paintBars(area, bins, colour, { minWidth: comparing ? 5 : 2 });
      if (second) paintSteps(area, binTrack(second.track, range, box.width, 'max'), theme.ink);
    },
  };
}

interface Options extends Pick<SpliceTracksProps, 'quantity' | 'strand' | 'floor'> {
  lanes?: Lanes;
  labels?: readonly [string, string];
}

export function drawSplice(view: View, tracks: readonly TissueTrack[], options: Options): Drawing {
  const { quantity, strand, floor, lanes, labels } = options;
  const { theme } = view;
  const limit = differenceLimit(tracks.map(({ second }) => second));
  const panels = tracks.flatMap((one) => [
    tissuePanel(view, one, labels !== undefined),
    ...(one.second ? [differencePanel(view, capitalise(one.tissue), one.second, limit)] : []),
  ]);
  const legend: LegendItem[] = labels
    ? comparisonLegend(labels, ['Gain', 'Loss'], theme)
    : TISSUES.map((tissue) => ({
        label: capitalise(tissue),
        swatch: { kind: 'box', colour: theme.tissues[tissue] },
      }));
  if (tracks.some(({ track }) => hasGaps(track))) {
    legend.push({ label: 'Pending', swatch: { kind: 'box', colour: theme.grid } });
  }
  if (lanes) {
    panels.unshift(transcriptPanel(view, lanes));
    legend.push(...transcriptLegend(view, lanes));
  }
  legend.push({
    label: strand === '+' ? 'Strand as given, left to right' : 'Reverse strand, right to left',
  });
  if (floor && quantity === 'score') {
    legend.push({ label: `This model scores about ${floor} where there is no site` });
  }
  return stackPanels(view, panels, `Splice site ${quantity} (0 to 1)`, legend, 'Highest');
}
