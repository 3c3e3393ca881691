import { traceDot, type Pen } from './painter.ts';

export type Marker = 'circle' | 'square' | 'triangle' | 'diamond';

/** Corners for a radius of 1, sized to look as large as the circle. */
const CORNERS = {
  square: [-0.85, -0.85, 0.85, -0.85, 0.85, 0.85, -0.85, 0.85],
  triangle: [0, -1.2, 1.15, 0.85, -1.15, 0.85],
  diamond: [0, -1.25, 1.1, 0, 0, 1.25, -1.1, 0],
};

export function traceMarker(pen: Pen, marker: Marker, x: number, y: number, radius: number): void {
  if (marker === 'circle') return traceDot(pen, x, y, radius);
  const corners = CORNERS[marker];
  for (let k = 0; k < corners.length; k += 2) {
    pen[k === 0 ? 'moveTo' : 'lineTo'](x + radius * corners[k], y + radius * corners[k + 1]);
  }
  pen.closePath();
}
