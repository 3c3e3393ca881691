import { scaleLinear } from 'd3';
import { formatCount } from '../../bio/format.ts';
import {
  AXIS_HEIGHT,
  changesLegend,
  paintPositionAxis,
  paintValueAxis,
} from '../axis/paintAxes.ts';
import { positionScale, trackBox, type Scale, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { truncate, type Box, type Painter } from '../draw/painter.ts';
import { binSize } from './bins.ts';

export interface PanelArea {
  painter: Painter;
  box: Box;
  x: Scale;
  y: Scale;
}

export interface Panel {
  title: string;
  height: number;
  /** The labelled values, in ascending order. They also give the panel's limits. */
  ticks?: readonly number[];
  paint: (area: PanelArea) => void;
}

const TOP = 8;
const TITLE_HEIGHT = 22;
/** Room under a panel's lowest value, for marks of missing data. */
export const FOOT = 5;

/** Panels one above another, on one position axis. `statistic` names what a bar of many bases shows. */
export function stackPanels(
  view: View,
  panels: readonly Panel[],
  valueTitle: string,
  legend: readonly LegendItem[],
  statistic?: string,
): Drawing {
  const { width, theme, range } = view;
  let bottom = TOP;
  const boxes = panels.map(({ height }) => {
    const box = trackBox(width, bottom + TITLE_HEIGHT, height + FOOT);
    bottom = box.y + box.height;
    return box;
  });
  const plot = trackBox(width, TOP, bottom - TOP);
  const x = positionScale(range, plot.x, plot.width);
  return {
    width,
    height: bottom + AXIS_HEIGHT,
    plot,
    legend: [...legend, ...changesLegend(view)],
    paint(painter) {
      panels.forEach(({ title, height, ticks = [], paint }, k) => {
        const box = boxes[k];
        const y = scaleLinear([ticks.at(0) ?? 0, ticks.at(-1) ?? 1], [box.y + height, box.y]);
        const style = { fill: theme.ink, bold: true };
        painter.text(truncate(title, box.width, 12), box.x, box.y - 9, style);
        paintValueAxis(painter, box, y, ticks, theme);
        const room = { ...box, y: box.y - 1, height: box.height + 1 };
        painter.clip(room, () => paint({ painter, box, x, y }));
      });
      const scaled = boxes.find((_, k) => panels[k].ticks);
      if (scaled) {
        const style = { fill: theme.muted, anchor: 'middle', upright: true } as const;
        painter.text(valueTitle, 8, (scaled.y + bottom) / 2, style);
        // Not in the legend, which would rewrap and shift the page in the middle of a zoom.
        const size = binSize(range, plot.width);
        if (statistic && size > 1) {
          const note = `${statistic} of ${formatCount(size)} nt a bar`;
          painter.text(note, plot.x + plot.width, scaled.y - 9, {
            fill: theme.muted,
            anchor: 'end',
          });
        }
      }
      paintPositionAxis(painter, view, plot);
    },
  };
}
