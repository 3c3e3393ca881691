import { useMemo, useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import type { Range } from '../../bio/sequence.ts';
import { describeRange } from '../axis/coordinates.ts';
import {
  clamp,
  fitRange,
  MIN_SPAN,
  panRange,
  rangeAround,
  spanOf,
  zoomRange,
} from '../axis/range.ts';
import { Band } from '../frame/Band.tsx';
import { Canvas } from '../frame/Canvas.tsx';
import { Root } from '../frame/Root.tsx';
import { useTheme } from '../frame/useTheme.ts';
import { useWidth } from '../frame/useWidth.ts';
import { trackOf } from '../tracks/bins.ts';
import type { OverviewProps } from '../types.ts';
import { drawOverview } from './drawOverview.ts';

/** The whole sequence, with the visible range as a window to move and resize. */
export function Overview(props: OverviewProps): ReactElement {
  const { sequence, locus, range, onRangeChange, selection, signal, transcripts } = props;
  const { length } = sequence;
  const span = spanOf(range);
  const theme = useTheme();
  const [root, width] = useWidth();
  const drag = useRef<(position: number) => Range>(null);
  const landmarks = useMemo(
    () => signal && { track: trackOf(signal.values), label: signal.label },
    [signal],
  );
  const drawing = useMemo(() => {
    const whole = { start: 0, end: sequence.length };
    return drawOverview({ sequence, locus, range: whole, width, theme }, transcripts, landmarks);
  }, [sequence, locus, width, theme, transcripts, landmarks]);
  const { plot } = drawing;

  function positionAt({ clientX, currentTarget }: PointerEvent): number {
    return ((clientX - currentTarget.getBoundingClientRect().left) / plot.width) * length;
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    const from = positionAt(event);
    const between = (start: number, end: number): Range => {
      const first = clamp(start, 0, length);
      return fitRange(first, clamp(end, 0, length) - first, length);
    };
    const { start, end } = range;
    const { grip } = (event.target as HTMLElement).dataset;
    if (grip === 'start') {
      drag.current = (to) => between(Math.min(start + to - from, end - MIN_SPAN), end);
    } else if (grip === 'end') {
      drag.current = (to) => between(start, Math.max(end + to - from, start + MIN_SPAN));
    } else if (span === length) {
      // A window over everything cannot move, so a drag marks out a new one.
      drag.current = (to) => between(Math.min(from, to), Math.max(from, to));
    } else {
      const held = grip ? range : rangeAround(from, span, length);
      onRangeChange(held);
      drag.current = (to) => panRange(held, to - from, length);
    }
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function type(event: KeyboardEvent): void {
    const step = Math.ceil(span / 10);
    const pans = {
      ArrowLeft: -step,
      ArrowRight: step,
      PageUp: -span,
      PageDown: span,
      Home: -length,
      End: length,
    };
    const zooms = { '+': 2, '=': 2, '-': 0.5, '0': 1 / length };
    const pan = new Map(Object.entries(pans)).get(event.key);
    const zoom = new Map(Object.entries(zooms)).get(event.key);
    if (event.ctrlKey || event.metaKey || event.altKey || !(pan || zoom)) return;
    event.preventDefault();
    onRangeChange(zoom ? zoomRange(range, zoom, length) : panRange(range, pan ?? 0, length));
  }

  const visible = describeRange(range, locus);
  return (
    <Root ref={root} theme={theme}>
      <div className="viz-stage" style={{ height: drawing.height }}>
        <Canvas drawing={drawing} label="Overview" />
        <div
          className="viz-surface viz-strip"
          style={{ left: plot.x, top: plot.y, width: plot.width, height: plot.height }}
          tabIndex={0}
          role="slider"
          aria-label="Visible range"
          aria-valuemin={1}
          aria-valuemax={length - span + 1}
          aria-valuenow={range.start + 1}
          aria-valuetext={visible}
          onKeyDown={type}
          onPointerDown={press}
          onPointerMove={(event) => drag.current && onRangeChange(drag.current(positionAt(event)))}
          onLostPointerCapture={() => (drag.current = null)}
        >
          {selection && (
            <Band kind="selection" bases={selection} range={{ start: 0, end: length }} />
          )}
          <div
            className="viz-window"
            data-grip="window"
            style={{
              left: `${(100 * (range.start + span / 2)) / length}%`,
              width: `${(100 * span) / length}%`,
            }}
          >
            <span data-grip="start" />
            <span data-grip="end" />
          </div>
        </div>
      </div>
    </Root>
  );
}
