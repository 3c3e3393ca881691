import { pathRound } from 'd3';
import { rasterise } from './canvasPainter.ts';
import {
  baselineShift,
  fontFamily,
  TEXT_SIZE,
  type Box,
  type Grid,
  type Painter,
  type Pen,
} from './painter.ts';

/** Past this many cells, vector editors crawl, so a heat map is embedded as an image. */
const MAX_VECTOR_CELLS = 20_000;

const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeXml(text: string): string {
  return text.replace(NOT_XML, '\ufffd').replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

type Attributes = Record<string, string | number | undefined>;

/** `content` is markup; attribute values are escaped. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(value)}"`;
  });
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

function pathData(trace: (pen: Pen) => void): string {
  const path = pathRound(2);
  trace(path);
  return path.toString();
}

function gridMarkup(grid: Grid, box: Box): string {
  const { columns, rows, levels, palette } = grid;
  const cells = palette.map((): number[] => []);
  levels.forEach((level, k) => {
    if (level > 0) cells[level].push(k);
  });
  if (cells.flat().length > MAX_VECTOR_CELLS) {
    return element('image', {
      ...box,
      preserveAspectRatio: 'none',
      'image-rendering': 'optimizeSpeed',
      style: 'image-rendering:pixelated',
      'xlink:href': rasterise(grid).toDataURL(),
    });
  }
  const [width, height] = [box.width / columns, box.height / rows];
  const paths = cells.map((ofLevel, level) => {
    const d = pathData((pen) => {
      for (const k of ofLevel) {
        const [column, row] = [k % columns, Math.floor(k / columns)];
        pen.rect(box.x + column * width, box.y + row * height, width, height);
      }
    });
    return d && element('path', { d, fill: palette[level] });
  });
  return element('g', { 'shape-rendering': 'crispEdges' }, paths.join(''));
}

/** The elements of a painting. They carry their own styles, so they need no style sheet. */
export function svgMarkup(paint: (painter: Painter) => void): string {
  const parts: string[] = [];
  paint({
    shape(trace, { fill = 'none', stroke, lineWidth, dash, opacity }) {
      const d = pathData(trace);
      const line = { stroke, 'stroke-width': lineWidth, 'stroke-dasharray': dash?.join(' ') };
      if (d) parts.push(element('path', { d, fill, ...line, opacity }));
    },
    text(text, x, y, style) {
      const attributes = {
        x,
        y: y + baselineShift(style),
        fill: style.fill,
        'font-family': fontFamily(style),
        'font-size': style.size ?? TEXT_SIZE,
        'font-weight': style.bold ? 'bold' : undefined,
        'text-anchor': style.anchor,
        transform: style.upright ? `rotate(-90 ${x} ${y})` : undefined,
      };
      parts.push(element('text', attributes, escapeXml(text)));
    },
    grid(grid, box) {
      parts.push(gridMarkup(grid, box));
    },
    translate(x, y, paintInside) {
      parts.push(`<g transform="translate(${x} ${y})">`);
      paintInside();
      parts.push('</g>');
    },
    clip(box, paintInside) {
      // Named by its geometry, so that several figures can share one page.
      const id = `clip-${[box.x, box.y, box.width, box.height].join('-')}-${parts.length}`;
      parts.push(element('clipPath', { id }, element('rect', { ...box })));
      parts.push(`<g clip-path="url(#${id})">`);
      paintInside();
      parts.push('</g>');
    },
  });
  return parts.join('\n');
}
