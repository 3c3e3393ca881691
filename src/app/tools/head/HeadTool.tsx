import { useEffect, type ReactNode } from 'react';
import type { HeadResult } from '../../../analysis/heads.ts';
import { modelJobs } from '../../../workers/client.ts';
import type { StoredHead } from '../../../workers/finetune/types.ts';
import { JobStatus } from '../../components/JobStatus.tsx';
import { Button } from '../../components/controls/Button.tsx';
import { Choice } from '../../components/controls/Choice.tsx';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { Notice, Notices } from '../../components/controls/Notice.tsx';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { chooseHead, CHOSEN_HEAD, useStoredHeads } from '../../services/models/storedHeads.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { openPage } from '../../services/state/route.ts';
import { useRecord } from '../../services/state/session.ts';
import { AllRecords } from './AllRecords.tsx';
import { PredictionCard } from './PredictionCard.tsx';

function Predictions({ head }: { head: StoredHead }): ReactNode {
  const record = useRecord();
  const job = useJob<HeadResult>({
    key: ['head', head.id, keyOf(record)],
    run: (watch) =>
      modelJobs.run('applyHead', { text: head.text, sequence: record.sequence }, watch),
  });
  const { result } = job;
  return (
    <>
      <JobStatus job={job} label={head.name} />
      <Notices tone="warning" messages={result?.warnings ?? []} />
      {result?.predictions.map((prediction, k) => (
        <PredictionCard key={k} prediction={prediction} model={result.model} />
      ))}
      <AllRecords head={head} />
    </>
  );
}

export function HeadTool(): ReactNode {
  const { data: heads } = useStoredHeads();
  const chosen = useFeatureState(CHOSEN_HEAD);
  const newest = heads?.at(0);
  useEffect(() => {
    if (!chosen && newest) chooseHead(newest);
  }, [chosen, newest]);
  if (!heads) return null;

  const head = heads.find(({ id }) => id === chosen?.id);
  const options = heads.map(({ id, name }) => [id, `${name} (${id})`] as const);
  return (
    <div className="stack">
      <div className="row">
        {newest && (
          <Choice
            bare
            label="Head"
            value={head?.id ?? ''}
            options={head ? options : [['', 'Choose a head'], ...options]}
            onChange={(id) => heads.filter((each) => each.id === id).forEach(chooseHead)}
          />
        )}
        <FilePicker variant="quiet">Open a head</FilePicker>
        <Button variant="quiet" onClick={() => openPage('finetune')}>
          Train a head
        </Button>
      </div>
      {chosen && !head && (
        <Notice tone="warning">
          This view needs the head “{chosen.name}” ({chosen.id}), which this browser does not have.
          A link names a head but cannot hold it: ask the sender for its file, and drop it here.
        </Notice>
      )}
      {!chosen && !newest && (
        <Notice>
          A head predicts what you have measured. Train one on a table of your own, or drop a saved
          one here.
        </Notice>
      )}
      {head && <Predictions key={head.id} head={head} />}
    </div>
  );
}
