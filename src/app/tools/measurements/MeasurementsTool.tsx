import type { ReactNode } from 'react';
import { messageOf } from '../../../analysis/errors.ts';
import { Button } from '../../components/controls/Button.tsx';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { Segmented } from '../../components/controls/Segmented.tsx';
import { useFileHandler, type FileHandler } from '../../services/files/handlers.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { clearNotices, notify } from '../../services/state/notices.ts';
import { BatchComparison } from './BatchComparison.tsx';
import { MeasurementControls, NormalisationChoice } from './Controls.tsx';
import { RecordComparison } from './RecordComparison.tsx';
import {
  ANALYSIS_OF,
  changeSettings,
  replaceMeasurement,
  useAllMeasurements,
  useMeasurements,
} from './entries.ts';
import styles from './measurements.module.css';
import { openMeasurements } from './openMeasurements.ts';
import { CHOSEN, SETTINGS } from './state.ts';
import { WORDING } from './wording.ts';

/** While the tool is open, a structure or an annotated sequence is one to compare with. */
const TOOL_HANDLER: FileHandler = {
  accepts: (file) => file.hasMeasurements,
  open: openMeasurements,
};

async function addFiles(files: readonly File[]): Promise<void> {
  clearNotices();
  for (const file of files) {
    await openMeasurements(file).catch((error: unknown) =>
      notify('error', `${file.name}: ${messageOf(error)}`),
    );
  }
}

function EmptyState(): ReactNode {
  return (
    <>
      <p>Drop a file anywhere to score the prediction against it. It stays in your browser.</p>
      <ul className={styles.empty}>
        <li>
          <strong>Reactivity:</strong> .shape, .map, a ShapeMapper profile, RDAT, RNA Framework XML,
          icSHAPE, SEISMIC-RNA, wiggle, bedGraph or your own table. It can also guide the fold.
        </li>
        <li>
          <strong>A known structure:</strong> dot-bracket, CT, BPSEQ or bpRNA.
        </li>
        <li>
          <strong>Exons:</strong> BED, GFF, GTF, GenBank or EMBL.
        </li>
      </ul>
    </>
  );
}

export function MeasurementsTool(): ReactNode {
  useFileHandler(TOOL_HANDLER);
  const measurements = useMeasurements();
  const index = Math.min(useFeatureState(CHOSEN), measurements.length - 1);
  const stored = measurements.at(index);

  const all = useAllMeasurements();
  const batches = Object.values(ANALYSIS_OF)
    .map((analysis) => ({
      analysis,
      measurements: all.filter((one) => ANALYSIS_OF[one.stored.kind] === analysis),
    }))
    // One measurement is no batch, unless it is another record's and so not on show.
    .filter((batch) => batch.measurements.length > (stored ? 1 : 0));
  const asked = useFeatureState(SETTINGS).batch;
  const batch = batches.find(({ analysis }) => analysis === asked);

  return (
    <>
      <section aria-label="Measurements" className="card stack">
        <div className={styles.header}>
          <h2>Measurements</h2>
          {batches.length > 0 && (
            <Segmented
              label="Scope"
              options={[
                { value: 'one' as const, label: 'One' },
                ...batches.map(({ analysis }) => ({
                  value: analysis,
                  label: WORDING[analysis].all,
                })),
              ]}
              value={batch?.analysis ?? 'one'}
              onChange={(value) => changeSettings({ batch: value === 'one' ? null : value })}
            />
          )}
          <div className="row">
            {!batch && stored?.file && (
              <Button variant="quiet" onClick={() => replaceMeasurement(index)}>
                Remove
              </Button>
            )}
            <FilePicker variant={stored ? 'plain' : 'primary'} onFiles={addFiles}>
              Add measurements
            </FilePicker>
          </div>
        </div>
        {!batch && !stored && <EmptyState />}
        {(batch ? batch.analysis === 'reactivity' : stored) && (
          <div className={styles.controls}>
            {batch ? (
              <NormalisationChoice />
            ) : (
              <MeasurementControls measurements={measurements} index={index} />
            )}
          </div>
        )}
      </section>
      {batch && <BatchComparison key={batch.analysis} {...batch} />}
      {!batch && stored && (
        <RecordComparison key={stored.kind} analysis={ANALYSIS_OF[stored.kind]} stored={stored} />
      )}
    </>
  );
}
