import type { ReactElement } from 'react';
import { MIN_SPAN, spanOf, zoomRange } from '../axis/range.ts';
import type { AxisProps } from '../types.ts';

export function ZoomButtons({ sequence, range, onRangeChange }: AxisProps): ReactElement {
  const { length } = sequence;
  const whole = spanOf(range) >= length;
  const buttons = [
    { label: 'Zoom out', text: '−', factor: 0.5, spent: whole },
    { label: 'Zoom in', text: '+', factor: 2, spent: spanOf(range) <= MIN_SPAN },
    { label: 'Show all', text: 'All', factor: 1 / length, spent: whole },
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
          onClick={() => onRangeChange(zoomRange(range, factor, length))}
        >
          {text}
        </button>
      ))}
    </div>
  );
}
