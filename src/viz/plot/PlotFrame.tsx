import {
  useId,
  useImperativeHandle,
  useMemo,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { toPng, toSvg } from '../draw/export.ts';
import { Canvas } from '../frame/Canvas.tsx';
import { Legend } from '../frame/Legend.tsx';
import { Root } from '../frame/Root.tsx';
import { Tooltip } from '../frame/Tooltip.tsx';
import { useTheme } from '../frame/useTheme.ts';
import { useWidth } from '../frame/useWidth.ts';
import { LIGHT, type Theme } from '../theme.ts';
import type { PlotDrawing, Points } from './plane.ts';
import { spotBeside, spotNear, type Spot } from './spots.ts';
import type { PlotProps } from './types.ts';

/** About one column of a journal's page. */
const EXPORT_WIDTH = 540;
const REACH = 24;

interface PlotFrameProps extends Pick<PlotProps, 'ref' | 'name'> {
  /** Must keep its identity until the data changes: a new one repaints. */
  draw: (width: number, theme: Theme) => PlotDrawing;
  sets: readonly Points[];
  /** The tooltip's body. */
  describe: (spot: Spot) => ReactNode;
  onPick?: (spot: Spot) => void;
}

/** All that plots on x and y axes have in common: pointing, keys, legend and export. */
export function PlotFrame({ ref, name, draw, sets, ...props }: PlotFrameProps): ReactElement {
  const theme = useTheme();
  const [root, width] = useWidth();
  const [pointed, setPointed] = useState<Spot>();
  const tooltipId = useId();
  const drawing = useMemo(() => draw(width, theme), [draw, width, theme]);
  const { plot } = drawing;
  useImperativeHandle(
    ref,
    () => ({
      toSvg: (caption) => toSvg(draw(EXPORT_WIDTH, LIGHT), caption),
      toPng: (caption) => toPng(draw(EXPORT_WIDTH, LIGHT), caption),
      draw: (width) => draw(width, LIGHT),
    }),
    [draw],
  );

  // The data may have shrunk under the pointer.
  const spot =
    pointed && pointed.index < (sets.at(pointed.set)?.x.length ?? 0) ? pointed : undefined;
  const at = spot && {
    x: drawing.x(sets[spot.set].x[spot.index]),
    y: drawing.y(sets[spot.set].y[spot.index]),
  };

  function spotAt(event: MouseEvent): Spot | undefined {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const pixel = [plot.x + event.clientX - left, plot.y + event.clientY - top] as const;
    return spotNear(sets, drawing, pixel, REACH);
  }

  function click(event: MouseEvent): void {
    const clicked = spotAt(event);
    setPointed(clicked);
    if (clicked) props.onPick?.(clicked);
  }

  function press(event: KeyboardEvent): void {
    if (event.key === 'ArrowRight') setPointed(spotBeside(sets, spot, 1));
    else if (event.key === 'ArrowLeft') setPointed(spotBeside(sets, spot, -1));
    else if (event.key === 'Escape' && spot) setPointed(undefined);
    else if (event.key === 'Enter' && spot) props.onPick?.(spot);
    else return;
    event.preventDefault();
  }

  return (
    <Root ref={root} theme={theme}>
      <div className="viz-stage" style={{ height: drawing.height }} aria-live="polite">
        <Canvas drawing={drawing} label={name} />
        <div
          className="viz-surface"
          style={{ left: plot.x, top: plot.y, width: plot.width, height: plot.height }}
          tabIndex={0}
          role="application"
          aria-label={`Points of ${name}`}
          aria-description="The left and right arrows move from point to point."
          aria-describedby={spot && tooltipId}
          onPointerMove={(event) => setPointed(spotAt(event))}
          onPointerLeave={({ pointerType }) => pointerType !== 'touch' && setPointed(undefined)}
          onClick={click}
          onBlur={() => setPointed(undefined)}
          onKeyDown={press}
        >
          {at && (
            <svg aria-hidden viewBox={`${plot.x} ${plot.y} ${plot.width} ${plot.height}`}>
              <circle
                cx={at.x}
                cy={at.y}
                r={4.5}
                fill="none"
                stroke={theme.ink}
                strokeWidth={1.5}
              />
            </svg>
          )}
        </div>
        {spot && at && (
          <Tooltip id={tooltipId} {...at}>
            {props.describe(spot)}
          </Tooltip>
        )}
      </div>
      <div className="viz-footer">
        <Legend items={drawing.legend} />
      </div>
    </Root>
  );
}
