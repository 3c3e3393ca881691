import { mean } from 'd3';
import { useMemo, type ReactNode } from 'react';
import type { CellGroup } from '../../../analysis/methods/accessibility.ts';
import { fromRows } from '../../../analysis/tables/columns.ts';
import type { Result } from '../../../analysis/types.ts';
import { formatCount } from '../../../bio/format.ts';
import type { CsvTable } from '../../../formats/csv.ts';
import { modelOf } from '../../../formats/export/values.ts';
import { BarChart } from '../../../viz/bars/BarChart.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import styles from '../../components/published/published.module.css';
import { withoutNotes } from '../../services/jobs/derived.ts';
import type { JobState } from '../../services/jobs/useJob.ts';
import { useRecord } from '../../services/state/session.ts';

interface CellTypesCardProps {
  job: JobState<Result<'accessibility'>>;
  /** Each cell's depth-corrected logit. */
  values: Float32Array;
  groups: readonly CellGroup[];
}

export function CellTypesCard({ job, values, groups }: CellTypesCardProps): ReactNode {
  const { id } = useRecord();
  const bars = useMemo(
    () =>
      groups
        .map(({ name, cells }) => {
          const points = cells.map((cell) => values[cell]);
          const label = `${name} (${formatCount(cells.length)})`;
          return { name, label, value: mean(points) ?? NaN, points };
        })
        .sort((a, b) => b.value - a.value),
    [groups, values],
  );
  const write = (result: Result<'accessibility'>): CsvTable =>
    fromRows([
      ['id', 'model', 'cell type', 'cells', 'mean depth-corrected logit'],
      ...bars.map(({ name, points, value }) => [id, modelOf(result), name, points.length, value]),
    ]);
  return (
    <FigureCard
      title="Accessibility of each cell type"
      subject={id}
      job={withoutNotes(job)}
      files={[{ label: 'Cell types', suffix: 'cell-types.csv', write }]}
    >
      {(_, ref) => (
        <div className={styles.plot}>
          <BarChart
            ref={ref}
            name="Mean accessibility of each cell type"
            bars={bars}
            valueTitle="Depth-corrected logit"
            barName="Mean"
            pointName="A cell"
          />
        </div>
      )}
    </FigureCard>
  );
}
