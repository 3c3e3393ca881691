import { useCallback, useMemo, type ReactElement, type Ref } from 'react';
import { formatValue } from '../format.ts';
import { Readings } from '../frame/Tooltip.tsx';
import { PlotFrame } from '../plot/PlotFrame.tsx';
import type { Spot } from '../plot/spots.ts';
import type { Theme } from '../theme.ts';
import type { FigureHandle } from '../types.ts';
import { drawBars, type Bars } from './drawBars.ts';

export interface BarChartProps extends Bars {
  ref?: Ref<FigureHandle>;
  /** What the chart shows, for screen readers. */
  name: string;
}

export function BarChart({ ref, name, ...chart }: BarChartProps): ReactElement {
  const { bars, valueTitle, barName, pointName } = chart;
  const draw = useCallback(
    (width: number, theme: Theme) =>
      drawBars({ bars, valueTitle, barName, pointName }, width, theme),
    [bars, valueTitle, barName, pointName],
  );
  const sets = useMemo(() => [{ x: bars.map(({ value }) => value), y: [...bars.keys()] }], [bars]);
  const describe = ({ index }: Spot): ReactElement => (
    <>
      <strong>{bars[index].label}</strong>
      <Readings rows={[{ label: barName, values: [formatValue(bars[index].value)] }]} />
    </>
  );
  return <PlotFrame ref={ref} name={name} draw={draw} sets={sets} describe={describe} />;
}
