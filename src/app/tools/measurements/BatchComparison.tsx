import type { ReactNode } from 'react';
import type { Evaluated } from '../../../analysis/evaluation/types.ts';
import { modelJobs } from '../../../workers/client.ts';
import type { BatchVerdict } from '../../../workers/jobs/evaluate.ts';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { plural } from '../../../bio/format.ts';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { selectRecord, setSettings, useChosenModel, useSession } from '../../services/state/session.ts';
import { Notices } from '../../components/controls/Notice.tsx';
import { changeSettings, trialOf, type BatchEntry } from './entries.ts';
import { SCORE_FILES } from './files.ts';
import { Plots } from './Plots.tsx';
import { ProbeTable, RowTable, Scores } from './Scores.tsx';
import { CHOSEN, SETTINGS } from './state.ts';

interface BatchProps {
  analysis: Evaluated;
  entries: readonly BatchEntry[];
}

/** Every measurement of one kind, each against the prediction of its whole record. */
export function BatchComparison({ analysis, entries }: BatchProps): ReactNode {
  const records = useSession((session) => session.records);
  const { normalisation } = useFeatureState(SETTINGS);
  const model = useChosenModel(analysis).id;
  const named = entries.map(({ entry }) => keyOf(entry)).join();
  const job = useJob<BatchVerdict>({
    key: ['evaluate', keyOf(records), analysis, model, normalisation, named],
    run({ signal, onProgress }) {
      const trials = entries.map(({ record, entry }) => trialOf(records[record], entry));
      return modelJobs.run(
        'evaluate',
        { analysis, model, normalisation, trials },
        { signal, onProgress: ({ share }) => onProgress({ share }) },
      );
    },
  });

  function open({ origins, rows }: BatchVerdict, row: number): void {
    const { record, index } = entries[origins[row]];
    const { strand } = rows[row].facts;
    selectRecord(record);
    if (strand === '+' || strand === '-') setSettings({ strand });
    setFeatureState(CHOSEN, index);
    changeSettings({ batch: null });
  }

  const subject = plural(job.result?.rows.length ?? entries.length, 'measurement');
  return (
    <>
      <FigureCard
        title="Overall scores"
        subject={subject}
        job={job}
        image={false}
        files={SCORE_FILES}
      >
        {(verdict) => (
          <>
            <Scores verdict={verdict} />
            <Notices tone="warning" messages={verdict.failures} />
            <ProbeTable verdict={verdict} />
          </>
        )}
      </FigureCard>
      {job.result && <Plots job={job} verdict={job.result} subject={subject} />}
      {job.result && (
        <section className="card stack">
          <h2>By record</h2>
          <p className="hint">Click a row to see it against its prediction, with its notes.</p>
          <RowTable verdict={job.result} onPick={(row) => job.result && open(job.result, row)} />
        </section>
      )}
    </>
  );
}
