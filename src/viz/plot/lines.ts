import type { LegendItem } from '../draw/legend.ts';
import { traceDot, type Pen, type ShapeStyle } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';
import { paletteOf } from './colours.ts';
import { drawPlane, type Axes, type Plane, type PlotDrawing } from './plane.ts';
import type { Series } from './types.ts';

/** A line this short gets a dot at each point, so that even one point shows. */
const MAX_DOTTED = 12;

function traceSeries(pen: Pen, { x, y, stepped }: Series, plane: Plane): void {
  let last: [number, number] | undefined;
  for (let k = 0; k < x.length; k++) {
    if (!Number.isFinite(x[k] + y[k])) {
      last = undefined;
      continue;
    }
    const point: [number, number] = [plane.x(x[k]), plane.y(y[k])];
    if (!last) pen.moveTo(...point);
    else if (k < x.length - 1 && Math.hypot(point[0] - last[0], point[1] - last[1]) < 0.3) continue;
    else {
      if (stepped) pen.lineTo(last[0], point[1]);
      pen.lineTo(...point);
    }
    last = point;
  }
}

function traceDots(pen: Pen, { x, y }: Series, plane: Plane): void {
  for (let k = 0; k < x.length; k++) {
    if (Number.isFinite(x[k] + y[k])) traceDot(pen, plane.x(x[k]), plane.y(y[k]), 2.5);
  }
}

export function drawLines(
  lines: Axes & { series: readonly Series[] },
  width: number,
  theme: Theme,
): PlotDrawing {
  const { series } = lines;
  const palette = paletteOf(theme);
  const styles = series.map(({ colour, dashed }, k): ShapeStyle => {
    const stroke = palette[(colour ?? k) % palette.length];
    return { stroke, lineWidth: 1.75, dash: dashed ? [5, 3] : undefined };
  });
  const legend = series.map(({ label }, k): LegendItem => {
    return { label, swatch: { kind: 'line', style: styles[k] } };
  });
  return drawPlane(
    lines,
    series,
    {
      legend,
      paint(painter, plane) {
        series.forEach((line, k) => {
          painter.shape((pen) => traceSeries(pen, line, plane), styles[k]);
          if (line.x.length > MAX_DOTTED) return;
          painter.shape((pen) => traceDots(pen, line, plane), { fill: styles[k].stroke });
        });
      },
    },
    width,
    theme,
  );
}
