import { useMemo, type ReactNode } from 'react';
import type { Component } from '../../../bio/projection.ts';
import { ScatterPlot } from '../../../viz/plot/ScatterPlot.tsx';
import type { ScatterPlotProps } from '../../../viz/plot/types.ts';
import styles from './published.module.css';

type ComponentMapProps = Omit<ScatterPlotProps, 'x' | 'y' | 'xAxis' | 'yAxis'> & {
  components: readonly Component[];
};

/** Points on their first two principal components. */
export function ComponentMap({ components, ...props }: ComponentMapProps): ReactNode {
  const [xAxis, yAxis] = useMemo(
    () =>
      components.map(({ explained }, k) => ({
        label: `PC${k + 1} (${Math.round(100 * explained)}% of variance)`,
      })),
    [components],
  );
  const [x, y] = components.map(({ scores }) => scores);
  return (
    <div className={styles.plot}>
      <ScatterPlot {...props} {...{ x, y, xAxis, yAxis }} />
    </div>
  );
}
