import type { ReactElement } from 'react';
import type { Range } from '../../bio/sequence.ts';
import { spanOf } from '../axis/range.ts';

interface BandProps {
  kind: 'cursor' | 'selection';
  bases: Range;
  /** What the parent element spans. */
  range: Range;
  horizontal?: boolean;
}

/** Marks some bases on top of a canvas, which therefore needs no repainting. */
export function Band({ kind, bases, range, horizontal }: BandProps): ReactElement | null {
  const [start, end] = [Math.max(bases.start, range.start), Math.min(bases.end, range.end)];
  if (end <= start) return null;
  const from = `${(100 * (start - range.start)) / spanOf(range)}%`;
  const size = `max(1px, ${(100 * (end - start)) / spanOf(range)}%)`;
  const style = horizontal ? { top: from, height: size } : { left: from, width: size };
  return (
    <div
      className={`viz-band viz-${kind}`}
      data-everywhere={end - start === spanOf(range)}
      style={style}
    />
  );
}
