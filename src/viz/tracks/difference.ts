import { trackBox, type View } from '../axis/view.ts';
import type { LegendItem } from '../draw/legend.ts';
import { formatChange, formatValue } from '../format.ts';
import type { Theme } from '../theme.ts';
import { binSize, binTrack, extentOf, trackOf, type Bins, type Track } from './bins.ts';
import { paintBars } from './marks.ts';
import type { Panel, PanelArea } from './panels.ts';

/** A second track on the first one's positions, and the second minus the first. */
export interface Compared {
  track: Track;
  difference: Track;
}

export function compare(first: Float32Array, second: Float32Array): Compared {
  return {
    track: trackOf(second),
    difference: trackOf(second.map((value, k) => value - first[k])),
  };
}

/** One round limit for several panels, never so small that noise looks like a change. */
export function differenceLimit(compared: readonly (Compared | undefined)[]): number {
  const ends = compared.flatMap((one) => (one ? extentOf(one.difference) : []));
  const largest = Math.max(0, ...ends.map(Math.abs));
  return [0.2, 0.5].find((limit) => largest <= limit) ?? Math.ceil(largest);
}

export function differencePanel(
  { range, theme, width: figureWidth }: View,
  name: string,
  { difference }: Compared,
  limit: number,
): Panel {
  const { width } = trackBox(figureWidth, 0, 0);
  const binned = binSize(range, width) > 1;
  return {
    title: `${name}, ${binned ? 'largest differences' : 'difference'}`,
    height: 48,
    ticks: [-limit, 0, limit],
    paint(area) {
      const [highs, lows] = (['max', 'min'] as const).map((end) =>
        binTrack(difference, range, width, end),
      );
      paintBars(area, highs, theme.gain, { only: (value) => value > 0, minWidth: 2 });
      paintBars(area, lows, theme.loss, { only: (value) => value < 0, minWidth: 2 });
    },
  };
}

/** Two tracks in one panel: grey up to the lower, and the rest in the colour of a rise or a fall. */
export function paintChanges(
  area: PanelArea,
  first: Bins,
  second: Bins,
  theme: Theme,
  minWidth = 0,
): void {
  const where = (pick: (a: number, b: number) => number): Bins => ({
    ...first,
    values: first.values.map((value, k) => pick(value, second.values[k])),
  });
  paintBars(
    area,
    where((a, b) => (b > a ? b : NaN)),
    theme.gain,
    { minWidth },
  );
  paintBars(
    area,
    where((a, b) => (b < a ? a : NaN)),
    theme.loss,
    { minWidth },
  );
  paintBars(area, where(Math.min), theme.neutral, { minWidth });
  // A base that only one of them has a value for has no change to show.
  const lone = where((a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : NaN));
  paintBars(area, lone, theme.grid, { minWidth });
}

export function changeLegend([, second]: readonly [string, string], theme: Theme): LegendItem[] {
  return [
    { label: `Higher in ${second}`, swatch: { kind: 'box', colour: theme.gain } },
    { label: `Lower in ${second}`, swatch: { kind: 'box', colour: theme.loss } },
    { label: 'In both', swatch: { kind: 'box', colour: theme.neutral } },
    { label: 'A value in one only', swatch: { kind: 'box', colour: theme.grid } },
  ];
}

export function comparisonLegend(
  [first, second]: readonly [string, string],
  [rise, fall]: readonly [string, string],
  theme: Theme,
): LegendItem[] {
  return [
    { label: first, swatch: { kind: 'box', colour: theme.neutral } },
    { label: second, swatch: { kind: 'line', style: { stroke: theme.ink, lineWidth: 1.5 } } },
    { label: rise, swatch: { kind: 'box', colour: theme.gain } },
    { label: fall, swatch: { kind: 'box', colour: theme.loss } },
    { label: `Difference: ${second} minus ${first}` },
  ];
}

/** The first value, and with a comparison the second and the difference. */
export function readingsAt(
  position: number,
  { track, second }: { track: Track; second?: Compared },
  missing?: string,
): string[] {
  const first = formatValue(track.values[position], missing);
  if (!second) return [first];
  return [
    first,
    formatValue(second.track.values[position], '–'),
    formatChange(second.difference.values[position], '–'),
  ];
}
