import type { RefObject } from 'react';
import type { Caption, FigureHandle } from '../../../../viz/types.ts';
import type { FigureId } from './layout.ts';

interface Mounted extends Caption {
  /** Empty until the figure has something to draw. */
  handle: RefObject<FigureHandle | null>;
}

export const mounted = new Map<FigureId | 'ruler', Mounted>();

/** Offers a figure to the Export menu, until the returned function is called. */
export function registerFigure(id: FigureId | 'ruler', figure: Mounted): () => void {
  mounted.set(id, figure);
  return () => void mounted.delete(id);
}
