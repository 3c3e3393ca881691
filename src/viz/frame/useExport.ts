import { useImperativeHandle, type Ref } from 'react';
import type { Drawing } from '../draw/drawing.ts';
import { EXPORT_WIDTH, toPng, toSvg } from '../draw/export.ts';
import { LIGHT, type Theme } from '../theme.ts';
import type { FigureHandle } from '../types.ts';

export function useExport(
  ref: Ref<FigureHandle> | undefined,
  draw: (width: number, theme: Theme, height?: number) => Drawing,
  usualWidth = EXPORT_WIDTH,
): void {
  useImperativeHandle(
    ref,
    () => ({
      toSvg: (caption) => toSvg(draw(usualWidth, LIGHT), caption),
      toPng: (caption) => toPng(draw(usualWidth, LIGHT), caption),
      draw: (width, height) => draw(width, LIGHT, height),
    }),
    [draw, usualWidth],
  );
}
