export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Pen = Pick<
  CanvasPath,
  'moveTo' | 'lineTo' | 'bezierCurveTo' | 'arc' | 'rect' | 'closePath'
>;

export interface ShapeStyle {
  fill?: string;
  stroke?: string;
  lineWidth?: number;
  dash?: readonly number[];
  opacity?: number;
}

/** Text is centred vertically on its `y`. */
export interface TextStyle {
  fill: string;
  size?: number;
  anchor?: 'start' | 'middle' | 'end';
  bold?: boolean;
  mono?: boolean;
  /** Reads from bottom to top. */
  upright?: boolean;
}

/** A heat map, row by row. Each level indexes the palette, except that 0 is left empty. */
export interface Grid {
  columns: number;
  rows: number;
  levels: Uint8Array;
  palette: readonly string[];
}

/** What a figure draws with, so that one routine serves the screen, SVG and PNG. */
export interface Painter {
  shape: (trace: (pen: Pen) => void, style: ShapeStyle) => void;
  text: (text: string, x: number, y: number, style: TextStyle) => void;
  grid: (grid: Grid, box: Box) => void;
  clip: (box: Box, paint: () => void) => void;
  translate: (x: number, y: number, paint: () => void) => void;
}

export const TEXT_SIZE = 11;

export function fontFamily({ mono }: TextStyle): string {
  return mono ? "Menlo, Consolas, 'Liberation Mono', monospace" : 'Helvetica, Arial, sans-serif';
}

/** SVG editors disagree on `dominant-baseline`, so both painters place the baseline by hand. */
export function baselineShift({ size = TEXT_SIZE }: TextStyle): number {
  return 0.35 * size;
}

/** An estimate, so that a layout is the same whichever font the reader has. */
export function textWidth(text: string, size = TEXT_SIZE): number {
  const narrow = text.replace(/[^ijlftrI.,:;() ]/g, '').length;
  const wide = text.replace(/[^A-HJ-Zmw]/g, '').length;
  return size * (0.56 * text.length - 0.26 * narrow + 0.18 * wide);
}

export function truncate(text: string, width: number, size = TEXT_SIZE): string {
  const needed = textWidth(text, size);
  if (needed <= width) return text;
  const letters = Array.from(text);
  return `${letters.slice(0, Math.max(Math.floor((letters.length * width) / needed) - 2, 1)).join('')}…`;
}

export function paintBox(painter: Painter, box: Box, style: ShapeStyle): void {
  painter.shape((pen) => pen.rect(box.x, box.y, box.width, box.height), style);
}

export function traceLine(pen: Pen, x0: number, y0: number, x1: number, y1: number): void {
  pen.moveTo(x0, y0);
  pen.lineTo(x1, y1);
}

export function traceDot(pen: Pen, x: number, y: number, radius: number): void {
  pen.moveTo(x + radius, y);
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** A small triangle that points down at (x, y). */
export function tracePointer(pen: Pen, x: number, y: number): void {
  pen.moveTo(x, y);
  pen.lineTo(x - 4, y - 7);
  pen.lineTo(x + 4, y - 7);
  pen.closePath();
}

/** The middle of a pixel, where a hairline is sharp. */
export function crisp(value: number): number {
  return Math.floor(value) + 0.5;
}
