import { select, zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3';
import { useEffect, useEffectEvent, useRef, type RefObject } from 'react';
import type { Range } from '../../bio/sequence.ts';
import { clamp, fitRange, MIN_SPAN, sameRange, spanOf } from '../axis/range.ts';
import type { AxisProps } from '../types.ts';

/** Plain wheel turns and one-finger swipes are left to the page, and Shift-drags to selection. */
export function startsGesture(event: Event, picks: boolean): boolean {
  if (event instanceof WheelEvent) return event.ctrlKey || event.metaKey;
  if (!(event instanceof MouseEvent)) return (event as TouchEvent).touches.length > 1;
  return event.button === 0 && !event.shiftKey && !(picks && event.type === 'dblclick');
}

/** Trackpad pinches come as many small steps, and a mouse wheel as a few large ones. */
export function wheelDelta({ deltaY, deltaMode }: WheelEvent): number {
  return clamp(-deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.02 : 0.2), -0.5, 0.5);
}

/**
 * Drag, wheel and pinch on a surface `pixels` wide. d3 keeps the fractions of a base that small
 * gestures add up to, and is reset whenever the range changes from elsewhere.
 */
export function useZoom(
  surface: RefObject<HTMLElement | null>,
  axis: AxisProps,
  pixels: number,
  square: boolean,
): void {
  const { range } = axis;
  const { length } = axis.sequence;
  const picks = axis.onPick !== undefined;
  const follow = useRef<(range: Range) => void>(null);
  const report = useEffectEvent((next: Range) => axis.onRangeChange(next));

  useEffect(() => {
    const element = surface.current;
    if (!element) return undefined;
    const extent: [[number, number], [number, number]] = [
      [0, 0],
      [pixels, pixels],
    ];
    // A square plot shows one range on both axes, so it moves along its diagonal.
    const rangeOf = ({ k, x, y }: ZoomTransform): Range =>
      fitRange((-(square ? (x + y) / 2 : x) * length) / (k * pixels), length / k, length);
    let shown: Range | undefined;
    let following = false;
    const behaviour = zoom<HTMLElement, unknown>()
      .extent(extent)
      .translateExtent(extent)
      .scaleExtent([1, Math.max(length / MIN_SPAN, 1)])
      .filter((event: Event) => startsGesture(event, picks))
      .wheelDelta(wheelDelta)
      .clickDistance(4)
      .duration(0)
      .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
        const next = rangeOf(transform);
        if (following || (shown && sameRange(next, shown))) return;
        shown = next;
        report(next);
      });
    const selection = select(element);
    const onWheel = (event: WheelEvent): void => {
      // At the limits d3 lets the event through, and the browser would zoom the page.
      if (event.ctrlKey || event.metaKey) return event.preventDefault();
      if (!shown || Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
      event.preventDefault();
      const shift = (-event.deltaX * spanOf(shown)) / length;
      behaviour.translateBy(selection, shift, shift);
    };
    selection.on('wheel.pan', onWheel, { passive: false }).call(behaviour);
    follow.current = (next) => {
      if (shown && sameRange(next, shown)) return;
      const offset = (-next.start * pixels) / spanOf(next);
      [shown, following] = [next, true];
      const transform = zoomIdentity.translate(offset, offset).scale(length / spanOf(next));
      behaviour.transform(selection, transform);
      following = false;
    };
    return () => {
      selection.on('.zoom .pan', null);
    };
  }, [surface, length, pixels, square, picks]);

  useEffect(() => follow.current?.(range), [range, length, pixels, square, picks]);
}
