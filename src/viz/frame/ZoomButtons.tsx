import type { ReactElement } from 'react';
import { MIN_SPAN, spanOf, zoomRange } from '../axis/range.ts';
import type { AxisProps } from '../types.ts';

interface ZoomControlsProps {
  whole: boolean;
  closest: boolean;
  /** A factor that shows everything. */
  all: number;
  onZoom: (factor: number) => void;
}

export function ZoomControls({ whole, closest, all, onZoom }: ZoomControlsProps): ReactElement {
  const buttons = [
    { label: 'Zoom out', text: '−', factor: 0.5, spent: whole },
    { label: 'Zoom in', text: '+', factor: 2, spent: closest },
    { label: 'Show all', text: 'All', factor: all, spent: whole },
  ];
  return (
    <div className="viz-zoom">
      {buttons.map(({ label, text, factor, spent }) => (
        // Not `disabled`, which would drop the keyboard's focus at the last step.
        <button
          key={label}
          type="button"
          aria-label={label}
          title={label}
          aria-disabled={spent}
          onClick={() => onZoom(factor)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

/** The controls of the shared axis. */
export function ZoomButtons({ sequence, range, onRangeChange }: AxisProps): ReactElement {
  const { length } = sequence;
  return (
    <ZoomControls
      whole={spanOf(range) >= length}
      closest={spanOf(range) <= MIN_SPAN}
      all={1 / length}
      onZoom={(factor) => onRangeChange(zoomRange(range, factor, length))}
    />
  );
}
