import { bisectCenter, bisectLeft } from 'd3';
import type { Range, Strand } from '../../bio/sequence.ts';
import type { View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { crisp, paintBox, traceDot, traceLine, type ShapeStyle } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';
import { stackPanels, type Panel, type PanelArea } from '../tracks/panels.ts';
import { transcriptLegend, transcriptPanel, type Lanes } from '../tracks/transcripts.ts';
import { valueTicks } from '../tracks/valueTicks.ts';

/** Values at some positions, in ascending order. NaN is pending. */
export interface Samples {
  positions: Int32Array;
  values: Float32Array;
}

export interface ScanTrack {
  title: string;
  strands: Record<Strand, Samples>;
}

/** The bases that a model read, and the one that they were placed by. */
export interface ReadWindow {
  title: string;
  range: Range;
  position: number;
  /** What `position` is, such as "Transcription start". */
  positionName: string;
}

export const STRAND_NAMES: Record<Strand, string> = { '+': 'Forward', '-': 'Reverse' };
export const STRANDS = ['+', '-'] as const;

const MAX_DOTTED = 12;

function styleOf(strand: Strand, theme: Theme): ShapeStyle {
  return { stroke: strand === '+' ? theme.loss : theme.gain, lineWidth: 1.5 };
}

/** The index of the sample nearest to a position, if one lies within `reach`. */
export function sampleNear(
  { positions }: Samples,
  position: number,
  reach: number,
): number | undefined {
  const index = bisectCenter(positions, position);
  return Math.abs(positions[index] - position) <= reach ? index : undefined;
}

function paintSamples(area: PanelArea, samples: Samples, range: Range, style: ShapeStyle): void {
  const { painter, x, y } = area;
  const { positions, values } = samples;
  const first = Math.max(bisectLeft(positions, range.start) - 1, 0);
  const end = Math.min(bisectLeft(positions, range.end) + 1, positions.length);
  const points: [number, number][] = [];
  for (let k = first; k < end; k++) {
    if (!Number.isNaN(values[k])) points.push([x(positions[k] + 0.5), y(values[k])]);
  }
  painter.shape(
    (pen) => points.forEach((point, k) => pen[k === 0 ? 'moveTo' : 'lineTo'](...point)),
    // Canvases draw hairlines far faster than wider strokes.
    points.length > area.box.width ? { ...style, lineWidth: 1 } : style,
  );
  if (points.length > MAX_DOTTED) return;
  painter.shape((pen) => points.forEach((point) => traceDot(pen, ...point, 2.5)), {
    fill: style.stroke,
  });
}

/** One scale for all tracks, so that they can be compared. */
export function scanTicks(tracks: readonly ScanTrack[]): number[] {
  return valueTicks(tracks.flatMap(({ strands }) => STRANDS.map((one) => strands[one].values)));
}

interface Options {
  ticks: readonly number[];
  valueTitle: string;
  window: ReadWindow;
  lanes?: Lanes;
}

export function drawScan(view: View, tracks: readonly ScanTrack[], options: Options): Drawing {
  const { theme, range } = view;
  const { ticks, valueTitle, window, lanes } = options;
  const marker = { stroke: theme.ink, dash: [3, 2] };
  const paintMarker = ({ painter, box, x }: PanelArea): void => {
    const at = crisp(x(window.position + 0.5));
    painter.shape((pen) => traceLine(pen, at, box.y, at, box.y + box.height), marker);
  };

  const windowPanel: Panel = {
    title: window.title,
    height: 16,
    paint(area) {
      const { painter, box, x } = area;
      const left = Math.max(x(window.range.start), box.x - 2);
      const right = Math.min(x(window.range.end), box.x + box.width + 2);
      const bar = { x: left, y: box.y + 4, width: Math.max(right - left, 1), height: 10 };
      paintBox(painter, bar, { fill: theme.neutral });
      paintMarker(area);
    },
  };
  const panels = tracks.map(({ title, strands }): Panel => ({
    title,
    height: tracks.length > 1 ? 64 : 150,
    ticks,
    paint(area) {
      for (const one of STRANDS) paintSamples(area, strands[one], range, styleOf(one, theme));
      paintMarker(area);
    },
  }));
  const legend: LegendItem[] = [
    ...(tracks.length > 0 ? STRANDS : []).map((strand): LegendItem => ({
      label: `${STRAND_NAMES[strand]} strand`,
      swatch: { kind: 'line', style: styleOf(strand, theme) },
    })),
    { label: window.positionName, swatch: { kind: 'line', style: marker } },
    { label: 'Window', swatch: { kind: 'box', colour: theme.neutral } },
    ...(lanes ? transcriptLegend(view, lanes) : []),
  ];
  const above = lanes ? [transcriptPanel(view, lanes), windowPanel] : [windowPanel];
  return stackPanels(view, [...above, ...panels], valueTitle, legend);
}
