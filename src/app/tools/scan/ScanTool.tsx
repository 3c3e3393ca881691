import type { ReactNode } from 'react';
import { substitutionRow } from '../../../bio/variantScan.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { SpliceTracks } from '../../../viz/splice/SpliceTracks.tsx';
import { JobStatus } from '../../components/JobStatus.tsx';
import { OnAxis } from '../../components/figure/OnAxis.tsx';
import { useMainAnalysis } from '../../services/jobs/useAnalysis.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { EffectCard } from '../variants/EffectCard.tsx';
import { SettingsRow } from '../variants/SettingsRow.tsx';
import { SCAN } from '../variants/state.ts';
import styles from '../variants/variants.module.css';
import { ScanCard } from './ScanCard.tsx';
import { ScanForm } from './ScanForm.tsx';

/** The record's own splice sites, on which to select a region. */
function Landmarks(): ReactNode {
  const { transcripts } = useRecord();
  const job = useMainAnalysis('splice');
  const result = job.result ?? job.partial;
  if (!result) return <JobStatus job={job} label="Splice sites" />;
  return (
    <OnAxis>
      {(axis) => (
        <SpliceTracks
          {...axis}
          splice={result.value}
          quantity="score"
          strand={result.strand}
          floor={findModel(result.model.id)?.floor}
          transcripts={transcripts}
        />
      )}
    </OnAxis>
  );
}

export function ScanTool(): ReactNode {
  const record = useRecord();
  const { region, cell } = useFeatureState(SCAN);
  return (
    <>
      <section className="card stack">
        <div>
          <h2>Saturation scan</h2>
          <p className="hint">What every substitution in a region does to splicing.</p>
        </div>
        <ScanForm region={region} />
        <SettingsRow />
        <details className={styles.folded} open={region === null}>
          <summary>Select a region on the tracks: drag with Shift held</summary>
          <Landmarks />
        </details>
      </section>
      {region && <ScanCard region={region} />}
      {cell && cell.index < record.sequence.length && (
        <EffectCard
          key={`${cell.index} ${cell.base}`}
          row={substitutionRow(record, cell.index, cell.base)}
        />
      )}
    </>
  );
}
