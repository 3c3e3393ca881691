import type { ReactNode } from 'react';
import type { MainAnalysis } from '../../../analysis/request.ts';
import { plural } from '../../../bio/format.ts';
import { modelJobs } from '../../../workers/client.ts';
import type { BatchReport } from '../../../workers/jobs/evaluate.ts';
import { Notices } from '../../components/controls/Notice.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import {
  selectRecord,
  setSettings,
  useChosenModel,
  useSession,
} from '../../services/state/session.ts';
import { Plots } from './Plots.tsx';
import { ProbeTable, RowTable, Scores } from './Scores.tsx';
import { caseOf, changeSettings, type RecordMeasurement } from './entries.ts';
import { SCORE_FILES } from './files.ts';
import { CHOSEN, SETTINGS } from './state.ts';

interface BatchProps {
  analysis: MainAnalysis;
  measurements: readonly RecordMeasurement[];
}

/** Every measurement of one kind, each against the prediction of its whole record. */
export function BatchComparison({ analysis, measurements }: BatchProps): ReactNode {
  const records = useSession((session) => session.records);
  const { normalisation } = useFeatureState(SETTINGS);
  const model = useChosenModel(analysis).id;
  const named = measurements.map(({ stored }) => keyOf(stored)).join();
  const job = useJob<BatchReport>({
    key: ['evaluate', keyOf(records), analysis, model, normalisation, named],
    run({ signal, onProgress }) {
      const cases = measurements.map(({ record, stored }) => caseOf(records[record], stored));
      return modelJobs.run(
        'evaluate',
        { analysis, model, normalisation, cases },
        { signal, onProgress: ({ fraction }) => onProgress({ fraction }) },
      );
    },
  });

  function open({ origins, rows }: BatchReport, row: number): void {
    const { record, index } = measurements[origins[row]];
    const { strand } = rows[row].facts;
    selectRecord(record);
    if (strand === '+' || strand === '-') setSettings({ strand });
    setFeatureState(CHOSEN, index);
    changeSettings({ batch: null });
  }

  const subject = plural(job.result?.rows.length ?? measurements.length, 'measurement');
  return (
    <>
      <FigureCard
        title="Overall scores"
        subject={subject}
        job={job}
        image={false}
        files={SCORE_FILES}
      >
        {(evaluation) => (
          <>
            <Scores evaluation={evaluation} />
            <Notices tone="warning" messages={evaluation.failures} />
            <ProbeTable evaluation={evaluation} />
          </>
        )}
      </FigureCard>
      {job.result && <Plots job={job} evaluation={job.result} subject={subject} />}
      {job.result && (
        <section className="card stack">
          <h2>By record</h2>
          <p className="hint">Click a row to see it against its prediction, with its notes.</p>
          <RowTable evaluation={job.result} onPick={(row) => job.result && open(job.result, row)} />
        </section>
      )}
    </>
  );
}
