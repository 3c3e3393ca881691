import { createContext, use, useEffect, type ReactNode } from 'react';
import type { Cursor } from '../types.ts';

export type Describe = (cursor: Cursor) => ReactNode;

/** Figures that are shown together. Each fills its parent's height and leaves the ruler to it. */
export interface Stack {
  /** The tracks' parts of the one tooltip, by their order in it. */
  readings: Map<number, Describe>;
}

export const StackContext = createContext<Stack | null>(null);

/** Adds a track's readings to its stack's tooltip. */
export function useSharedReadings(order: number | undefined, describe: Describe): void {
  const readings = use(StackContext)?.readings;
  useEffect(() => {
    if (order === undefined) return undefined;
    readings?.set(order, describe);
    return () => void readings?.delete(order);
  }, [readings, order, describe]);
}
