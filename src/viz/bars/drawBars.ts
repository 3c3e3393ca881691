import { scaleLinear } from 'd3';
import type { LegendItem } from '../draw/legend.ts';
import { crisp, paintBox, textWidth, traceDot, traceLine, truncate } from '../draw/painter.ts';
import type { PlotDrawing } from '../plot/plane.ts';
import type { Theme } from '../theme.ts';
import { valueTicks } from '../tracks/valueTicks.ts';

export interface Bar {
  label: string;
  value: number;
  /** The observations behind the value. */
  points: readonly number[];
}

export interface Bars {
  bars: readonly Bar[];
  valueTitle: string;
  /** The legend's names for a bar and for a point. */
  barName: string;
  pointName: string;
}

const MARGIN = { top: 6, right: 18, bottom: 40 };
const GOLDEN_RATIO = 0.618034;

/** Horizontal bars from zero, with their points spread over each. */
export function drawBars(chart: Bars, width: number, theme: Theme): PlotDrawing {
  const { bars, valueTitle, barName, pointName } = chart;
  const row = bars.length > 6 ? 26 : 40;
  const widest = Math.max(...bars.map(({ label }) => textWidth(label)));
  const left = Math.round(Math.min(widest + 16, 0.42 * width));
  const room = Math.max(width - left - MARGIN.right, 1);
  const plot = { x: left, y: MARGIN.top, width: room, height: row * bars.length };
  const bottom = plot.y + plot.height;
  const ticks = valueTicks(
    [bars.map(({ value }) => value), ...bars.map(({ points }) => points)],
    [0],
  );
  const x = scaleLinear([ticks[0], ticks[ticks.length - 1]], [plot.x, plot.x + plot.width]);
  const y = scaleLinear([-0.5, bars.length - 0.5], [plot.y, bottom]);
  const crowded = bars.some(({ points }) => points.length > 20);
  const fill = theme.ramp[1];
  const legend: LegendItem[] = [
    { label: barName, swatch: { kind: 'box', colour: fill } },
    { label: pointName, swatch: { kind: 'dot', colour: theme.ink } },
  ];
  return {
    width,
    height: bottom + MARGIN.bottom,
    plot,
    x,
    y,
    legend,
    paint(painter) {
      const centred = { fill: theme.muted, anchor: 'middle' } as const;
      for (const tick of ticks) {
        const at = crisp(x(tick));
        painter.shape((pen) => traceLine(pen, at, plot.y, at, bottom + 3), {
          stroke: tick === 0 ? theme.muted : theme.grid,
        });
        painter.text(String(tick).replace('-', '−'), at, bottom + 12, centred);
      }
      const title = truncate(valueTitle, plot.width + 2 * MARGIN.right);
      painter.text(title, plot.x + plot.width / 2, bottom + 30, { ...centred, fill: theme.ink });

      bars.forEach(({ label, value, points }, k) => {
        painter.text(truncate(label, left - 12), left - 8, y(k), {
          fill: theme.ink,
          anchor: 'end',
        });
        const [from, to] = [x(Math.min(value, 0)), x(Math.max(value, 0))];
        const box = { x: from, y: y(k) - 0.35 * row, width: to - from, height: 0.7 * row };
        paintBox(painter, box, { fill });
        // An even spread that is the same at every repaint.
        const spread = (index: number): number => (((index * GOLDEN_RATIO + 0.2) % 1) - 0.5) * 0.55;
        painter.shape(
          (pen) =>
            points.forEach((point, index) =>
              traceDot(pen, x(point), y(k + spread(index)), crowded ? 1.1 : 3),
            ),
          { fill: theme.ink, opacity: crowded ? 0.5 : 0.85 },
        );
      });
    },
  };
}
