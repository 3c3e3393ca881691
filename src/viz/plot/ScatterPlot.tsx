import { useCallback, useMemo, type ReactElement } from 'react';
import { Readings } from '../frame/Tooltip.tsx';
import type { Theme } from '../theme.ts';
import { PlotFrame } from './PlotFrame.tsx';
import { readingOf } from './readings.ts';
import { drawScatter } from './scatter.ts';
import type { Spot } from './spots.ts';
import type { ScatterPlotProps } from './types.ts';

/** Repaints when a prop changes identity, so keep those of a large plot between renders. */
export function ScatterPlot(props: ScatterPlotProps): ReactElement {
  const { ref, name, x, y, xAxis, yAxis, guides, aspect, colour, selected, labelOf, onPick } =
    props;
  const sets = useMemo(() => [{ x, y }], [x, y]);
  const draw = useCallback(
    (width: number, theme: Theme) =>
      drawScatter({ x, y, xAxis, yAxis, guides, aspect, colour, selected }, width, theme),
    [x, y, xAxis, yAxis, guides, aspect, colour, selected],
  );

  function describe({ index }: Spot): ReactElement {
    const rows = [readingOf(xAxis, x[index]), readingOf(yAxis, y[index])];
    if (colour?.kind === 'value') rows.push(readingOf(colour, colour.values[index]));
    if (colour?.kind === 'category')
      rows.push({ label: colour.label, values: [colour.values[index] || 'none'] });
    return (
      <>
        {labelOf && <strong>{labelOf(index)}</strong>}
        <Readings rows={rows} />
      </>
    );
  }

  return (
    <PlotFrame
      ref={ref}
      name={name}
      draw={draw}
      sets={sets}
      describe={describe}
      onPick={({ index }) => onPick?.(index)}
    />
  );
}
