import { traceMarker, type Marker } from './markers.ts';
import {
  paintBox,
  textWidth,
  traceDot,
  traceLine,
  tracePointer,
  truncate,
  type Painter,
  type ShapeStyle,
} from './painter.ts';

export type Swatch =
  | { kind: 'box' | 'dot' | 'pointer'; colour: string }
  | { kind: 'marker'; marker: Marker; colour: string }
  | { kind: 'line'; style: ShapeStyle; bead?: boolean }
  | { kind: 'ring'; style: ShapeStyle }
  | { kind: 'ramp'; steps: readonly ShapeStyle[]; from: string; to: string };

/** Without a swatch, an item is a note. */
export interface LegendItem {
  label: string;
  swatch?: Swatch;
}

export const SWATCH_HEIGHT = 14;
const RAMP_STEP = 6;
const RAMP_GAP = 4;

export function swatchWidth(swatch: Swatch): number {
  if (swatch.kind !== 'ramp') return swatch.kind === 'line' ? 24 : 10;
  const labels = Math.ceil(textWidth(swatch.from)) + Math.ceil(textWidth(swatch.to));
  return labels + 2 * RAMP_GAP + RAMP_STEP * swatch.steps.length;
}

/** `x` is the swatch's left edge and `y` its middle. */
export function paintSwatch(
  painter: Painter,
  swatch: Swatch,
  x: number,
  y: number,
  ink: string,
): void {
  switch (swatch.kind) {
    case 'box':
      return paintBox(painter, { x, y: y - 5, width: 10, height: 10 }, { fill: swatch.colour });
    case 'dot':
      return painter.shape((pen) => traceDot(pen, x + 5, y, 4.5), { fill: swatch.colour });
    case 'marker':
      return painter.shape((pen) => traceMarker(pen, swatch.marker, x + 5, y, 4.2), {
        fill: swatch.colour,
      });
    case 'ring':
      return painter.shape((pen) => traceDot(pen, x + 5, y, 4.5), {
        lineWidth: 1.5,
        ...swatch.style,
      });
    case 'pointer':
      return painter.shape((pen) => tracePointer(pen, x + 5, y + 4), { fill: swatch.colour });
    case 'line':
      painter.shape((pen) => traceLine(pen, x, y, x + 24, y), swatch.style);
      if (!swatch.bead) return;
      return painter.shape((pen) => traceDot(pen, x + 12, y, 3), { fill: swatch.style.stroke });
    case 'ramp': {
      const left = x + Math.ceil(textWidth(swatch.from)) + RAMP_GAP;
      swatch.steps.forEach((style, k) => {
        const box = { x: left + k * RAMP_STEP, y: y - 5, width: RAMP_STEP, height: 10 };
        paintBox(painter, box, style);
      });
      painter.text(swatch.from, x, y, { fill: ink });
      painter.text(swatch.to, left + swatch.steps.length * RAMP_STEP + RAMP_GAP, y, { fill: ink });
    }
  }
}

const LINE = 19;

/** The items in lines from `left` to `right`, for an export. */
export function layOutLegend(
  items: readonly LegendItem[],
  left: number,
  right: number,
  ink: string,
): { height: number; paint: (painter: Painter) => void } {
  let [x, line] = [left, 0];
  const placed = items.map(({ label, swatch }) => {
    const indent = swatch ? swatchWidth(swatch) + 6 : 0;
    const width = indent + textWidth(label);
    if (x > left && x + width > right) [x, line] = [left, line + 1];
    const item = { swatch, label: truncate(label, right - x - indent), x, indent, line };
    x += width + 18;
    return item;
  });
  return {
    height: items.length > 0 ? (line + 1) * LINE : 0,
    paint(painter) {
      for (const { swatch, label, x, indent, line } of placed) {
        const y = (line + 0.5) * LINE;
        if (swatch) paintSwatch(painter, swatch, x, y, ink);
        painter.text(label, x + indent, y, { fill: ink });
      }
    },
  };
}
