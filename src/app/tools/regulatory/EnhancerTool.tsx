import { useMemo, type ReactNode, type Ref } from 'react';
import type { Mpra } from '../../../analysis/methods/mpra.ts';
import { activityTable } from '../../../analysis/tables/windows.ts';
import { capitalise } from '../../../bio/format.ts';
import { MPRA_ASSAYS, REPLICATES } from '../../../bio/mpra.ts';
import { BarChart } from '../../../viz/bars/BarChart.tsx';
import { formatValue } from '../../../viz/format.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { SortableTable, type Column } from '../../components/controls/SortableTable.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { ToolSettings } from '../../components/published/ToolSettings.tsx';
import styles from '../../components/published/published.module.css';
import { useKeepPrevious } from '../../services/jobs/derived.ts';
import { useAnalysis } from '../../services/jobs/useAnalysis.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { MutagenesisCard } from './MutagenesisCard.tsx';
import { Placement } from './Placement.tsx';
import { ScanCard, ScanStep } from './ScanCard.tsx';
import { WINDOWS } from './state.ts';
import { describeWindow, widthOf } from './window.ts';

interface Assay {
  label: string;
  /** For each of `REPLICATES`. */
  values: number[];
}

const POOLED = REPLICATES.indexOf('pooled');
const VALUE_TITLE = 'Activity (z-score)';

const COLUMNS: Column<Assay>[] = [
  { header: 'Assay', value: ({ label }) => label },
  ...REPLICATES.map((name, k): Column<Assay> => ({
    header: capitalise(name),
    value: ({ values }) => values[k],
    render: ({ values }) => formatValue(values[k]),
  })),
];

/** The name of an output's cell line and promoter, if it is their pooled one. */
function pooledName(_: unknown, index: number): string | undefined {
  const { cellLine, promoter, replicate } = MPRA_ASSAYS[index];
  return replicate === 'pooled' ? `${cellLine}, ${promoter} promoter` : undefined;
}

function Activities({ ref, read }: { ref: Ref<FigureHandle>; read: Mpra }): ReactNode {
  const { locus } = useRecord();
  const assays = useMemo(
    () =>
      MPRA_ASSAYS.flatMap((assay, index) => {
        const label = pooledName(assay, index);
        if (!label) return [];
        const values = [...read.activity.subarray(index - POOLED, index + 1)];
        return [{ label, values, value: values[POOLED], points: values.slice(0, POOLED) }];
      }),
    [read],
  );
  return (
    <>
      <div className={styles.beside}>
        <BarChart
          ref={ref}
          name="Activity by cell line and promoter"
          bars={assays}
          valueTitle="Activity (z-score of log2 RNA/DNA)"
          barName="Pooled"
          pointName="Replicates 1 and 2"
        />
        <SortableTable label="Activities" columns={COLUMNS} rows={assays} />
      </div>
      <p className="hint">Of {describeWindow(read, locus)}.</p>
    </>
  );
}

export function EnhancerTool(): ReactNode {
  const record = useRecord();
  const { position, strand } = useFeatureState(WINDOWS.mpra);
  const options = { centre: position ?? undefined, strand: strand ?? undefined };
  const job = useKeepPrevious(useAnalysis({ analysis: 'mpra', record, options }));
  const read = (job.result ?? job.partial)?.value;
  const view = read && ({ analysis: 'mpra', options: {}, read, valueTitle: VALUE_TITLE } as const);
  return (
    <>
      <ToolSettings
        title="Enhancer activity"
        analysis="mpra"
        advanced={<ScanStep analysis="mpra" />}
      >
        <Placement analysis="mpra" read={read} />
      </ToolSettings>
      <FigureCard
        title="Reporter activity"
        subject={record.id}
        job={job}
        files={[
          {
            label: 'The 12 activities',
            suffix: 'mpra.csv',
            write: (result) => activityTable(record, result),
          },
        ]}
      >
        {({ value }, ref) => <Activities ref={ref} read={value} />}
      </FigureCard>
      {view && <MutagenesisCard {...view} span={widthOf(view.read)} usualOutput={POOLED} />}
      {view && <ScanCard {...view} titleOf={pooledName} />}
    </>
  );
}
