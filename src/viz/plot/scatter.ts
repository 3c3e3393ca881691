import { traceDot } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';
import { pointColours } from './colours.ts';
import { drawPlane, type Axes, type Plane, type PlotDrawing } from './plane.ts';
import type { ScatterPlotProps } from './types.ts';

type Scatter = Axes & Pick<ScatterPlotProps, 'x' | 'y' | 'colour' | 'selected'>;

/** Overlaps darken only between shapes, and a shape for each point would be slow. */
const LAYERS = 12;

/** The indices of the points in layers of one colour, mixed so that no colour buries another. */
function layersOf({ x, y }: Scatter, plane: Plane, colourOf: (index: number) => string) {
  const layers = Array.from({ length: LAYERS }, () => new Map<string, number[]>());
  const taken = new Set<string>();
  for (let k = 0; k < x.length; k++) {
    if (!Number.isFinite(x[k] + y[k])) continue;
    const [layer, colour] = [k % LAYERS, colourOf(k)];
    const spot = `${layer} ${colour} ${Math.round(plane.x(x[k]))} ${Math.round(plane.y(y[k]))}`;
    if (taken.has(spot)) continue;
    taken.add(spot);
    const points = layers[layer].get(colour) ?? [];
    points.push(k);
    layers[layer].set(colour, points);
  }
  return layers.flatMap((layer) => [...layer]);
}

export function drawScatter(scatter: Scatter, width: number, theme: Theme): PlotDrawing {
  const { x, y, selected } = scatter;
  const { colourOf, legend } = pointColours(scatter.colour, theme);
  const [radius, opacity] = x.length > 5000 ? [1.4, 0.3] : x.length > 400 ? [2, 0.55] : [3, 0.75];
  return drawPlane(
    scatter,
    [scatter],
    {
      legend,
      paint(painter, plane) {
        for (const [fill, points] of layersOf(scatter, plane, colourOf)) {
          painter.shape(
            (pen) => points.forEach((k) => traceDot(pen, plane.x(x[k]), plane.y(y[k]), radius)),
            { fill, opacity },
          );
        }
        if (selected === undefined || !Number.isFinite(x[selected] + y[selected])) return;
        painter.shape((pen) => traceDot(pen, plane.x(x[selected]), plane.y(y[selected]), 6), {
          stroke: theme.ink,
          lineWidth: 2,
        });
      },
    },
    width,
    theme,
  );
}
