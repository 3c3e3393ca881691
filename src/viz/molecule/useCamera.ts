import { select, zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomBehavior } from 'd3';
import { useEffect, useRef, type RefObject } from 'react';
import type { Box } from '../draw/painter.ts';
import { startsGesture, wheelDelta } from '../frame/useZoom.ts';
import { WHOLE, type Camera, type Point } from './scene.ts';

export interface CameraControls {
  zoomBy: (factor: number) => void;
  /** Brings a pixel to the middle. */
  centre: (point: Point) => void;
}

/** Drag, wheel and pinch in both directions. */
export function useCamera(
  surface: RefObject<HTMLElement | null>,
  { width, height }: Box,
  closest: number,
  onChange: (camera: Camera) => void,
  /** Set while a press has hold of something else. */
  taken: RefObject<unknown>,
): CameraControls {
  const behaviour = useRef<ZoomBehavior<HTMLElement, unknown>>(null);

  /** Kept across a resize, which a legend that wraps anew in the middle of a zoom also causes. */
  const camera = useRef(WHOLE);

  useEffect(() => {
    if (!surface.current || height === 0 || width === 0) return undefined;
    const extent: [Point, Point] = [
      [0, 0],
      [width, height],
    ];
    const gestures = zoom<HTMLElement, unknown>()
      .extent(extent)
      .translateExtent(extent)
      .scaleExtent([1, closest])
      .filter(
        (event: Event) =>
          startsGesture(event, true) && !(taken.current && event.type === 'mousedown'),
      )
      .wheelDelta(wheelDelta)
      .clickDistance(4)
      .on('zoom', ({ transform: { k, x, y } }: D3ZoomEvent<HTMLElement, unknown>) => {
        camera.current = { k, x: x / width, y: y / height };
        onChange(camera.current);
      });
    // At the limits d3 lets the event through, and the browser would zoom the page.
    const keepPage = (event: WheelEvent): void => {
      if (event.ctrlKey || event.metaKey) event.preventDefault();
    };
    const selection = select(surface.current);
    selection.on('wheel.page', keepPage, { passive: false }).call(gestures);
    const { k, x, y } = camera.current;
    gestures.transform(selection, zoomIdentity.translate(x * width, y * height).scale(k));
    behaviour.current = gestures;
    return () => {
      selection.on('.zoom .page', null);
    };
  }, [surface, width, height, closest, onChange, taken]);

  return {
    zoomBy(factor) {
      if (surface.current) behaviour.current?.scaleBy(select(surface.current), factor);
    },
    centre([x, y]) {
      if (!surface.current) return;
      const selection = select(surface.current);
      const { k } = zoomTransform(surface.current);
      behaviour.current?.translateBy(selection, (width / 2 - x) / k, (height / 2 - y) / k);
    },
  };
}
