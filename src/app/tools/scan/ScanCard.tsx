import { useMemo, type ReactNode, type Ref } from 'react';
import { scanTable } from '../../../analysis/tables/variants.ts';
import { capitalise, formatCount } from '../../../bio/format.ts';
import { encode, type Range } from '../../../bio/sequence.ts';
import { TISSUES } from '../../../bio/tracks.ts';
import { substitutionRow, type Scan } from '../../../bio/variantScan.ts';
import { HeatMap } from '../../../viz/heat/HeatMap.tsx';
import type { FigureHandle } from '../../../viz/types.ts';
import { modelJobs } from '../../../workers/client.ts';
import { Segmented } from '../../components/controls/Segmented.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { useAxis } from '../../services/state/axis.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useChosenModel, useRecord } from '../../services/state/session.ts';
import { SCAN, updateScan, useVariantOptions } from '../variants/state.ts';
import { BASES, scanRows } from './scanRows.ts';

const TISSUE_OPTIONS = (['any', ...TISSUES] as const).map((value) => ({
  value,
  label: capitalise(value),
}));

function ScanMap({ scan, ref }: { scan: Scan; ref: Ref<FigureHandle> }): ReactNode {
  const record = useRecord();
  const { tissue } = useFeatureState(SCAN);
  const values = useMemo(() => scanRows(scan, tissue), [scan, tissue]);
  const rowLabels = useMemo(() => {
    const bases = [...(record.sequence.includes('U') ? 'ACGU' : 'ACGT')];
    return ['gain', 'loss'].flatMap((kind) => bases.map((base) => `${base} ${kind}`));
  }, [record]);
  const { distance, masked, strand } = scan;
  const notes = useMemo(
    () => [
      `Rows: the base put in, and its largest change within ${formatCount(distance)} nt`,
      `${strand === '+' ? 'Strand as given' : 'Reverse strand read; bases as given'}${masked ? ', masked' : ''}`,
    ],
    [distance, masked, strand],
  );
  const isChange = (index: number, row: number): boolean =>
    record.sequence[index] !== 'N' && encode(record.sequence[index])[0] !== row % BASES;

  return (
    <HeatMap
      ref={ref}
      {...useAxis()}
      name="Effect of each substitution"
      values={values}
      rowLabels={rowLabels}
      covers={scan.region}
      limit={1}
      valueTitle={`ALT minus REF splice score, ${tissue === 'any' ? 'any tissue' : tissue}`}
      notes={notes}
      describeCell={(index, row) => (
        <p>
          {isChange(index, row)
            ? `Click or press Enter to open ${substitutionRow(record, index, row % BASES).text}`
            : 'No substitution is scored here'}
        </p>
      )}
      onCellPick={(index, row) => {
        if (isChange(index, row)) updateScan({ cell: { index, base: row % BASES } });
      }}
    />
  );
}

export function ScanCard({ region }: { region: Range }): ReactNode {
  const record = useRecord();
  const model = useChosenModel('splice').id;
  const options = useVariantOptions();
  const { tissue } = useFeatureState(SCAN);
  const job = useJob<Scan>({
    key: ['scan', keyOf(record), region, model, options],
    run: (watch) => modelJobs.run('scan', { record, region, model, options }, watch),
  });
  return (
    <FigureCard
      title="Substitution effects"
      subject={record.id}
      job={job}
      controls={
        <Segmented
          label="Tissue"
          options={TISSUE_OPTIONS}
          value={tissue}
          onChange={(value) => updateScan({ tissue: value })}
        />
      }
      files={[
        {
          label: 'Every substitution',
          suffix: 'scan.csv',
          write: (scan) => scanTable(record, scan),
        },
      ]}
    >
      {(scan, ref) => <ScanMap scan={scan} ref={ref} />}
    </FigureCard>
  );
}
