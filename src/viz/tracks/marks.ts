import type { Bins } from './bins.ts';
import type { PanelArea } from './panels.ts';

/** Bars from zero, for the values that pass the test. `minWidth` keeps a lone peak visible. */
export function paintBars(
  { painter, x, y }: PanelArea,
  { start, size, values }: Bins,
  fill: string,
  { only, minWidth = 0 }: { only?: (value: number) => boolean; minWidth?: number } = {},
): void {
  const [left, pitch, zero] = [x(start), x(start + size) - x(start), y(0)];
  const width = Math.max(pitch >= 4 ? pitch * 0.8 : pitch, minWidth);
  painter.shape(
    (pen) =>
      values.forEach((value, k) => {
        if (Number.isNaN(value) || (only && !only(value))) return;
        const height = Math.abs(y(value) - zero);
        if (height < 0.05) return;
        pen.rect(left + (k + 0.5) * pitch - width / 2, Math.min(y(value), zero), width, height);
      }),
    { fill },
  );
}

/** The outline of the bars, broken where there is no value. */
export function paintSteps(
  { painter, x, y }: PanelArea,
  { start, size, values }: Bins,
  stroke: string,
): void {
  painter.shape(
    (pen) =>
      values.forEach((value, k) => {
        if (Number.isNaN(value)) return;
        const joined = k > 0 && !Number.isNaN(values[k - 1]);
        pen[joined ? 'lineTo' : 'moveTo'](x(start + k * size), y(value));
        pen.lineTo(x(start + (k + 1) * size), y(value));
      }),
    // Canvases draw hairlines far faster than wider strokes, which matters when there are many.
    { stroke, lineWidth: x(size) - x(0) >= 4 ? 1.5 : 1 },
  );
}

/** Fills a band over each run of bins that have no value. */
export function paintGaps(
  { painter, x }: PanelArea,
  { start, size, values }: Bins,
  band: { y: number; height: number; fill: string },
): void {
  painter.shape(
    (pen) => {
      for (let k = 0; k < values.length; k++) {
        if (!Number.isNaN(values[k])) continue;
        const left = x(start + k * size);
        while (Number.isNaN(values[k + 1])) k++;
        pen.rect(left, band.y, x(start + (k + 1) * size) - left, band.height);
      }
    },
    { fill: band.fill },
  );
}
