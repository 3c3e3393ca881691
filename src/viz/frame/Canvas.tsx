import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { canvasPainter } from '../draw/canvasPainter.ts';
import type { Drawing } from '../draw/drawing.ts';

/** Repaints only when given another drawing. */
export function Canvas({ drawing, label }: { drawing: Drawing; label: string }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!canvas.current || drawing.width === 0) return;
    drawing.paint(canvasPainter(canvas.current, drawing, window.devicePixelRatio));
  }, [drawing]);
  const { width, height } = drawing;
  return <canvas ref={canvas} role="img" aria-label={label} style={{ width, height }} />;
}
