import { scaleLinear, sum } from 'd3';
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
  /** In a stack, what stands in the margin in place of the title. */
  label?: string;
  /** In a stack, panels with ticks share the track's height in proportion to this. */
  height: number;
  /** Pixels over the highest value that may be painted. */
  headroom?: number;
  /** The labelled values, in ascending order. They also give the panel's limits. */
  ticks?: readonly number[];
  paint: (area: PanelArea) => void;
}

const TOP = 8;
const TITLE_HEIGHT = 22;
/** Room under a panel's lowest value, for marks of missing data. */
export const FOOT = 5;

/** In a stack, the room over each panel, and the least height that has room for a middle tick. */
const STACKED = { gap: 7, roomy: 70 };

/** The panels as one track of a stack: as high as it is, named in the margin, and with no ruler. */
function fitPanels(
  view: View,
  height: number,
  panels: readonly Panel[],
  legend: readonly LegendItem[],
  statistic?: string,
): Drawing {
  const { width, theme, range } = view;
  const taken = sum(panels, (panel) => (panel.ticks ? STACKED.gap + FOOT : panel.height));
  const stretch = (height - taken) / sum(panels, (panel) => (panel.ticks ? panel.height : 0));
  let bottom = 0;
  const boxes = panels.map(({ ticks, height: wanted }) => {
    const box = ticks
      ? trackBox(width, bottom + STACKED.gap, Math.max(Math.floor(wanted * stretch), 2) + FOOT)
      : trackBox(width, bottom, wanted);
    bottom = box.y + box.height;
    return box;
  });
  const plot = trackBox(width, 0, height);
  const x = positionScale(range, plot.x, plot.width);
  const size = binSize(range, plot.width);
  // In the legend, since a track has no other room for it and keeps its height if that wraps.
  const note =
    statistic && size > 1 ? [{ label: `${statistic} of ${formatCount(size)} nt a bar` }] : [];
  return {
    width,
    height,
    plot,
    legend: [...legend, ...note],
    paint(painter) {
      panels.forEach(({ title, label = title, ticks = [], headroom = 1, paint }, k) => {
        const box = boxes[k];
        const inner = box.height - FOOT;
        const y = scaleLinear([ticks.at(0) ?? 0, ticks.at(-1) ?? 1], [box.y + inner, box.y]);
        const ends = label || inner < STACKED.roomy ? ticks.filter((_, at) => at !== 1) : ticks;
        paintValueAxis(painter, box, y, inner < 14 ? ends.slice(0, 1) : ends, theme);
        if (label)
          painter.text(label, 3, box.y + inner / 2, { fill: theme.ink, size: 10, bold: true });
        const room = { ...box, y: box.y - headroom, height: box.height + headroom };
        painter.clip(room, () => paint({ painter, box, x, y }));
      });
    },
  };
}

/** Panels one above another, on one position axis. `statistic` names what a bar of many bases shows. */
export function stackPanels(
  view: View,
  panels: readonly Panel[],
  valueTitle: string,
  legend: readonly LegendItem[],
  statistic?: string,
): Drawing {
  if (view.height !== undefined) return fitPanels(view, view.height, panels, legend, statistic);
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
      panels.forEach(({ title, height, ticks = [], headroom = 1, paint }, k) => {
        const box = boxes[k];
        const y = scaleLinear([ticks.at(0) ?? 0, ticks.at(-1) ?? 1], [box.y + height, box.y]);
        const style = { fill: theme.ink, bold: true };
        painter.text(truncate(title, box.width, 12), box.x, box.y - 9, style);
        paintValueAxis(painter, box, y, ticks, theme);
        const room = { ...box, y: box.y - headroom, height: box.height + headroom };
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
