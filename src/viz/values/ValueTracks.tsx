import { nice } from 'd3';
import { useCallback, useMemo, type ReactElement } from 'react';
import type { View } from '../axis/view.ts';
import { formatValue } from '../format.ts';
import { Frame } from '../frame/Frame.tsx';
import { Readings } from '../frame/Tooltip.tsx';
import { binTrack, extentOf, hasGaps, trackOf, type Track } from '../tracks/bins.ts';
import { paintBars, paintGaps } from '../tracks/marks.ts';
import { FOOT, stackPanels, type Panel } from '../tracks/panels.ts';
import type { Cursor, FigureProps } from '../types.ts';

export interface ValueTracksProps extends FigureProps {
  name: string;
  /** A value at each base; NaN is drawn as no data. Give a new list to repaint. */
  tracks: readonly { label: string; values: Float32Array }[];
  /** Probabilities run from 0 to 1, and other values over their own extent. */
  probabilities: boolean;
}

function ticksOf(track: Track): number[] {
  const [low, high] = extentOf(track);
  const [from, to] = nice(low, high > low ? high : 1, 4);
  return [...new Set([from, 0, to])];
}

/** Bars of any per-base values, a panel a track. */
export function ValueTracks(props: ValueTracksProps): ReactElement {
  const { tracks, probabilities } = props;
  const summarised = useMemo(() => tracks.map(({ values }) => trackOf(values)), [tracks]);
  const draw = useCallback(
    (view: View) => {
      const { theme, range } = view;
      const panels = summarised.map((track, k): Panel => ({
        title: tracks[k].label,
        height: tracks.length > 3 ? 36 : 84,
        ticks: probabilities ? [0, 1] : ticksOf(track),
        paint(area) {
          const { y, width, height } = area.box;
          const bins = binTrack(track, range, width, probabilities ? 'max' : 'mean');
          paintGaps(area, bins, {
            y: y + height - FOOT + 1,
            height: FOOT - 1,
            fill: theme.neutral,
          });
          paintBars(area, bins, theme.accent);
        },
      }));
      const box = (label: string, colour: string) => ({
        label,
        swatch: { kind: 'box' as const, colour },
      });
      const title = probabilities ? 'Probability' : 'Value';
      const legend = [
        box(
          probabilities ? 'Predicted probability' : 'Predicted, in the labels’ units',
          theme.accent,
        ),
      ];
      if (summarised.some(hasGaps)) legend.push(box('No data', theme.neutral));
      return stackPanels(view, panels, title, legend, probabilities ? 'Maximum' : 'Mean');
    },
    [tracks, summarised, probabilities],
  );
  const describe = ({ position }: Cursor): ReactElement => (
    <Readings
      rows={tracks.map(({ label, values }) => ({ label, values: [formatValue(values[position])] }))}
    />
  );
  return <Frame {...props} draw={draw} describe={describe} />;
}
