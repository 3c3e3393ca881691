import { LIGHT } from '../theme.ts';
import type { Caption } from '../types.ts';
import { canvasPainter } from './canvasPainter.ts';
import type { Drawing } from './drawing.ts';
import { paintSwatch, swatchWidth, type LegendItem } from './legend.ts';
import { paintBox, textWidth, truncate, type Painter } from './painter.ts';
import { element, escapeXml, svgMarkup } from './svgPainter.ts';

export const EXPORT_WIDTH = 900;

/** Over 500 dots an inch across a 180 mm page. */
const PNG_SCALE = 4;
const PADDING = 16;
const HEADER = 56;
const LINE = 19;

interface Placed extends LegendItem {
  x: number;
  labelX: number;
  line: number;
}

function flowLegend(items: readonly LegendItem[], left: number, right: number): Placed[] {
  let [x, line] = [left, 0];
  return items.map(({ label, swatch }) => {
    const indent = swatch ? swatchWidth(swatch) + 6 : 0;
    const width = indent + textWidth(label);
    if (x > left && x + width > right) [x, line] = [left, line + 1];
    const placed = { swatch, label: truncate(label, right - x - indent), x, labelX: x + indent };
    x += width + 18;
    return { ...placed, line };
  });
}

/** The size of the whole sheet, and what goes round the drawing: caption and legend. */
function sheetOf(
  drawing: Drawing,
  { title, model }: Caption,
): Pick<Drawing, 'width' | 'height' | 'paint'> {
  const { x: left, width: room } = drawing.plot;
  const legend = flowLegend(drawing.legend, left, left + room);
  const legendTop = HEADER + drawing.height + 10;
  const width = drawing.width + PADDING;
  const height = legendTop + (legend.at(-1)?.line ?? 0) * LINE + PADDING + 6;
  const paint = (painter: Painter): void => {
    paintBox(painter, { x: 0, y: 0, width, height }, { fill: LIGHT.background });
    painter.text(truncate(title, room, 16), left, 22, { fill: LIGHT.ink, size: 15, bold: true });
    if (model) painter.text(truncate(model, room), left, 41, { fill: LIGHT.muted });
    for (const { swatch, label, x, labelX, line } of legend) {
      const y = legendTop + line * LINE;
      if (swatch) paintSwatch(painter, swatch, x, y, LIGHT.muted);
      painter.text(label, labelX, y, { fill: LIGHT.muted });
    }
  };
  return { width, height, paint };
}

export function toSvg(drawing: Drawing, caption: Caption): string {
  const { width, height, paint } = sheetOf(drawing, caption);
  const content = [
    element('title', {}, escapeXml(caption.title)),
    svgMarkup(paint),
    element('g', { transform: `translate(0 ${HEADER})` }, svgMarkup(drawing.paint)),
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'stroke-linejoin': 'bevel',
  };
  return `${element('svg', attributes, content.join('\n'))}\n`;
}

export function toPng(drawing: Drawing, caption: Caption): Promise<Blob> {
  const sheet = sheetOf(drawing, caption);
  const canvas = document.createElement('canvas');
  const painter = canvasPainter(canvas, sheet, PNG_SCALE);
  sheet.paint(painter);
  canvas.getContext('2d')?.translate(0, HEADER);
  drawing.paint(painter);
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => {
      if (blob) resolve(blob);
      else reject(new Error('The browser could not make the PNG. Try SVG instead.'));
    });
  });
}
