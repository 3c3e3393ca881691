import {
  use,
  useCallback,
  useId,
  useMemo,
  useRef,
  useState,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { describeBase, describeRange } from '../axis/coordinates.ts';
import { handleKey, KEY_HELP } from '../axis/keys.ts';
import { clamp, contains, rangeBetween, spanOf } from '../axis/range.ts';
import { positionScale, type View } from '../axis/view.ts';
import { findChanges } from '../comparison.ts';
import type { Drawing } from '../draw/drawing.ts';
import { StackContext, useSharedReadings } from '../stack/context.ts';
import { StackReadings } from '../stack/StackReadings.tsx';
import type { Theme } from '../theme.ts';
import type { Comparison, Cursor, FigureProps } from '../types.ts';
import { Band } from './Band.tsx';
import { Canvas } from './Canvas.tsx';
import { Legend } from './Legend.tsx';
import { Root } from './Root.tsx';
import { Tooltip } from './Tooltip.tsx';
import { useExport } from './useExport.ts';
import { useSize } from './useSize.ts';
import { useTheme } from './useTheme.ts';
import { useZoom } from './useZoom.ts';
import { ZoomButtons } from './ZoomButtons.tsx';

const SNAP_PIXELS = 4;

interface FrameProps extends FigureProps {
  /** What the figure shows, for screen readers. */
  name: string;
  /** Must keep its identity until the data changes: a new one repaints. */
  draw: (view: View) => Drawing;
  /** The tooltip's body. */
  describe: (cursor: Cursor) => ReactNode;
  /** The place of its readings in a stack's tooltip. */
  order?: number;
  /** Where bases are too narrow to point at, moves the cursor to a feature within `reach` bases. */
  snap?: (cursor: Cursor, reach: number) => Cursor;
  /** Drawn over the plot, in its coordinates. */
  overlay?: (cursor: Cursor, view: View) => ReactNode;
  /** Has positions on both axes. */
  square?: boolean;
  /** Its width at most, outside a stack and unless an export asks for more. */
  maxWidth?: number;
  comparison?: Comparison<unknown>;
}

/** All that figures on the shared axis have in common: gestures, cursor, legend and export. */
export function Frame({ ref, ...props }: FrameProps): ReactElement {
  const { sequence, locus, range, cursor, selection, draw, name, square = false } = props;
  const { sequence: second = sequence, alignment } = props.comparison ?? {};
  const theme = useTheme();
  const stack = use(StackContext);
  const [stage, size] = useSize();
  const width = stack ? size.width : Math.min(size.width, props.maxWidth ?? Infinity);
  const height = stack ? size.height : undefined;
  useSharedReadings(props.order, props.describe);
  const surface = useRef<HTMLDivElement>(null);
  const selectionAnchor = useRef<number>(null);
  /** The tooltip's height in the plot, while the user is in this figure. */
  const [tipY, setTipY] = useState<number | null>(null);
  const tooltipId = useId();

  const changes = useMemo(
    () =>
      second === sequence && !alignment ? undefined : findChanges(sequence, second, alignment),
    [sequence, second, alignment],
  );
  const { start, end } = range;
  const drawAt = useCallback(
    (width: number, theme: Theme, height?: number) =>
      draw({ sequence, locus, range: { start, end }, width, height, theme, changes }),
    [draw, sequence, locus, start, end, changes],
  );
  const drawing = useMemo(() => drawAt(width, theme, height), [drawAt, width, theme, height]);
  const { plot } = drawing;
  useExport(ref, drawAt, props.maxWidth);
  useZoom(surface, props, plot.width, square);

  function cursorAt(event: MouseEvent, snapping: boolean): Cursor {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const basesPerPixel = spanOf(range) / plot.width;
    const base = (pixel: number): number =>
      clamp(Math.floor(start + pixel * basesPerPixel), start, end - 1);
    const exact: Cursor = { position: base(event.clientX - left) };
    if (square) exact.partner = base(event.clientY - top);
    const reach = Math.floor(SNAP_PIXELS * basesPerPixel);
    return snapping && reach > 0 && props.snap ? props.snap(exact, reach) : exact;
  }

  function point(event: PointerEvent): void {
    const anchor = selectionAnchor.current;
    const next = cursorAt(event, anchor === null);
    setTipY(event.clientY - event.currentTarget.getBoundingClientRect().top);
    if (next.position === cursor?.position && next.partner === cursor.partner) return;
    props.onCursorChange(next);
    if (anchor !== null) props.onSelectionChange(rangeBetween(anchor, next.position));
  }

  function press(event: PointerEvent): void {
    if (event.shiftKey && event.button === 0) {
      const { position } = cursorAt(event, false);
      selectionAnchor.current = position;
      event.currentTarget.setPointerCapture(event.pointerId);
      props.onSelectionChange(rangeBetween(position, position));
    }
    point(event);
  }

  function leave(event: PointerEvent): void {
    // A finger always leaves, and its reading should stay.
    if (event.pointerType === 'touch') return;
    setTipY(null);
    props.onCursorChange(null);
  }

  function click(event: MouseEvent): void {
    if (event.shiftKey) return;
    const { position } = cursorAt(event, true);
    if (selection && !contains(selection, position)) props.onSelectionChange(null);
    props.onPick?.(position);
  }

  const shown = cursor && contains(range, cursor.position) ? cursor : null;
  const { position, partner } = shown ?? { position: start };
  const change = changes?.get(position);
  const x = positionScale(range, plot.x, plot.width);
  const y = square ? x((partner ?? position) + 0.5) - plot.x : tipY;
  const band = (at: number | undefined, horizontal = false): ReactNode =>
    at !== undefined && (
      <Band kind="cursor" bases={rangeBetween(at, at)} range={range} horizontal={horizontal} />
    );

  return (
    <Root theme={theme} stacked={stack !== null}>
      <div ref={stage} className="viz-stage" style={stack ? undefined : { height: drawing.height }}>
        <Canvas drawing={drawing} label={`${name}, ${describeRange(range, locus)}`} />
        <div
          ref={surface}
          className="viz-surface"
          style={{ left: plot.x, top: plot.y, width: plot.width, height: plot.height }}
          tabIndex={0}
          role="slider"
          aria-label={`Cursor on ${name.toLowerCase()}`}
          aria-description={KEY_HELP}
          aria-describedby={shown && tipY !== null ? tooltipId : undefined}
          aria-valuemin={1}
          aria-valuemax={sequence.length}
          aria-valuenow={position + 1}
          aria-valuetext={describeBase(sequence, position, locus)}
          onPointerDown={press}
          onPointerMove={point}
          onPointerLeave={leave}
          onLostPointerCapture={() => (selectionAnchor.current = null)}
          onClick={click}
          onBlur={() => setTipY(null)}
          onKeyDown={(event) => {
            if (!handleKey(event, props, square)) return;
            event.preventDefault();
            setTipY(0);
          }}
        >
          {selection && <Band kind="selection" bases={selection} range={range} />}
          {selection && square && (
            <Band kind="selection" bases={selection} range={range} horizontal />
          )}
          {band(cursor?.position)}
          {square ? band(cursor?.partner ?? cursor?.position, true) : band(cursor?.partner)}
          {shown && props.overlay?.(shown, { sequence, locus, range, width, height, theme })}
        </div>
        {shown && tipY !== null && (
          <Tooltip id={tooltipId} x={x(position + 0.5)} y={plot.y + (y ?? 0)}>
            <strong>
              {describeBase(sequence, position, locus)}
              {change !== undefined && ` → ${change || 'deleted'}`}
              {square && partner !== undefined && ` · ${describeBase(sequence, partner, locus)}`}
            </strong>
            {stack && !square ? (
              <StackReadings stack={stack} cursor={shown} />
            ) : (
              props.describe(shown)
            )}
          </Tooltip>
        )}
      </div>
      <div className="viz-footer">
        {drawing.legend.length > 0 && <Legend items={drawing.legend} />}
        {!stack && <ZoomButtons {...props} />}
      </div>
    </Root>
  );
}
