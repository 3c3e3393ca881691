import { useCallback, type ReactElement } from 'react';
import { Readings } from '../frame/Tooltip.tsx';
import type { Theme } from '../theme.ts';
import { drawLines } from './lines.ts';
import { PlotFrame } from './PlotFrame.tsx';
import { readingOf } from './readings.ts';
import type { Spot } from './spots.ts';
import type { LinePlotProps } from './types.ts';

export function LinePlot(props: LinePlotProps): ReactElement {
  const { ref, name, series, xAxis, yAxis, guides, aspect } = props;
  const draw = useCallback(
    (width: number, theme: Theme) =>
      drawLines({ series, xAxis, yAxis, guides, aspect }, width, theme),
    [series, xAxis, yAxis, guides, aspect],
  );

  function describe({ set, index }: Spot): ReactElement {
    const { label, x, y, detail } = series[set];
    const rows = [readingOf(xAxis, x[index]), readingOf(yAxis, y[index])];
    if (detail) rows.push(readingOf(detail, detail.values[index]));
    return (
      <>
        <strong>{label}</strong>
        <Readings rows={rows} />
      </>
    );
  }

  return <PlotFrame ref={ref} name={name} draw={draw} sets={series} describe={describe} />;
}
