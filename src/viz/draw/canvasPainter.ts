import { rgb } from 'd3';
import { baselineShift, fontFamily, TEXT_SIZE, type Grid, type Painter } from './painter.ts';

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser could not provide a canvas to draw on.');
  return context;
}

/** One pixel a cell. */
export function rasterise({ columns, rows, levels, palette }: Grid): HTMLCanvasElement {
  const channels = palette.map((colour) => rgb(colour)).flatMap(({ r, g, b }) => [r, g, b, 255]);
  const colours = new Uint32Array(Uint8ClampedArray.from(channels).buffer).fill(0, 0, 1);
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let k = 0; k < levels.length; k++) pixels[k] = colours[levels[k]];
  const canvas = Object.assign(document.createElement('canvas'), { width: columns, height: rows });
  contextOf(canvas).putImageData(image, 0, 0);
  return canvas;
}

/** Sizes and clears the canvas, with `scale` device pixels to each unit of the drawing. */
export function canvasPainter(
  canvas: HTMLCanvasElement,
  size: { width: number; height: number },
  scale: number,
): Painter {
  canvas.width = Math.round(size.width * scale);
  canvas.height = Math.round(size.height * scale);
  const context = contextOf(canvas);
  context.scale(scale, scale);
  context.imageSmoothingEnabled = false;
  context.lineJoin = 'bevel';
  return {
    shape(trace, { fill, stroke, lineWidth = 1, dash = [], opacity = 1 }) {
      context.beginPath();
      trace(context);
      context.globalAlpha = opacity;
      if (fill) {
        context.fillStyle = fill;
        context.fill();
      }
      if (stroke) {
        context.strokeStyle = stroke;
        context.lineWidth = lineWidth;
        context.setLineDash(dash);
        context.stroke();
      }
      context.globalAlpha = 1;
    },
    text(text, x, y, style) {
      const { fill, size = TEXT_SIZE, anchor = 'start', bold, upright } = style;
      context.save();
      context.font = `${bold ? 'bold ' : ''}${size}px ${fontFamily(style)}`;
      context.fillStyle = fill;
      context.textAlign = anchor === 'middle' ? 'center' : anchor;
      context.translate(x, y);
      if (upright) context.rotate(-Math.PI / 2);
      context.fillText(text, 0, baselineShift(style));
      context.restore();
    },
    grid(grid, { x, y, width, height }) {
      context.drawImage(rasterise(grid), x, y, width, height);
    },
    translate(x, y, paint) {
      context.save();
      context.translate(x, y);
      paint();
      context.restore();
    },
    clip({ x, y, width, height }, paint) {
      context.save();
      context.beginPath();
      context.rect(x, y, width, height);
      context.clip();
      paint();
      context.restore();
    },
  };
}
