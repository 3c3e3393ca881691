import type { ReactNode } from 'react';
import type { Cursor } from '../types.ts';
import type { Stack } from './context.ts';

/** Every track's values at one base. */
export function StackReadings({ stack, cursor }: { stack: Stack; cursor: Cursor }): ReactNode {
  return [...stack.readings]
    .sort(([a], [b]) => a - b)
    .map(([order, describe]) => (
      <div key={order} className="viz-track-readings">
        {describe(cursor)}
      </div>
    ));
}
