import { LIGHT } from '../theme.ts';
import type { Caption } from '../types.ts';
import { canvasPainter } from './canvasPainter.ts';
import type { Drawing } from './drawing.ts';
import { layOutLegend } from './legend.ts';
import { paintBox, truncate, type Painter } from './painter.ts';
import { element, escapeXml, svgMarkup } from './svgPainter.ts';

export const EXPORT_WIDTH = 900;

/** Over 500 dots an inch across a 180 mm page. */
const PNG_SCALE = 4;
/** What a sheet adds to its drawing's width. */
export const PADDING = 16;
const HEADER = 56;
/** Browsers refuse larger canvases. */
const MAX_PNG_PIXELS = 32e6;

/** The drawing with its caption and legend. */
function sheetOf(
  drawing: Drawing,
  { title, model }: Caption,
): Pick<Drawing, 'width' | 'height' | 'paint'> {
  const { x: left, width: room } = drawing.plot;
  const legend = layOutLegend(drawing.legend, left, left + room, LIGHT.muted);
  const legendTop = HEADER + drawing.height;
  const width = drawing.width + PADDING;
  const height = legendTop + legend.height + PADDING - 3;
  const paint = (painter: Painter): void => {
    paintBox(painter, { x: 0, y: 0, width, height }, { fill: LIGHT.background });
    painter.text(truncate(title, room, 16), left, 22, { fill: LIGHT.ink, size: 15, bold: true });
    if (model) painter.text(truncate(model, room), left, 41, { fill: LIGHT.muted });
    painter.translate(0, legendTop, () => legend.paint(painter));
    painter.translate(0, HEADER, () => drawing.paint(painter));
  };
  return { width, height, paint };
}

export function toSvg(drawing: Drawing, caption: Caption): string {
  const { width, height, paint } = sheetOf(drawing, caption);
  const content = [element('title', {}, escapeXml(caption.title)), svgMarkup(paint)];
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
  const scale = Math.min(PNG_SCALE, Math.sqrt(MAX_PNG_PIXELS / (sheet.width * sheet.height)));
  sheet.paint(canvasPainter(canvas, sheet, scale));
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => {
      if (blob) resolve(blob);
      else reject(new Error('The browser could not make the PNG. Try SVG instead.'));
    });
  });
}
