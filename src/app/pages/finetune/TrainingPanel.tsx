import { Fragment, useEffect, useRef, type ReactNode } from 'react';
import { plural } from '../../../bio/format.ts';
import { modelJobs } from '../../../workers/client.ts';
import { JobStatus } from '../../components/JobStatus.tsx';
import { Button } from '../../components/controls/Button.tsx';
import { Menu } from '../../components/controls/Menu.tsx';
import { Notice, Notices } from '../../components/controls/Notice.tsx';
import { download } from '../../services/files/download.ts';
import { headFileName, keepHead, showHead } from '../../services/models/storedHeads.ts';
import { CurveCard } from './CurveCard.tsx';
import { ScoreCard } from './ScoreCard.tsx';
import styles from './finetune.module.css';
import {
  discardTraining,
  pauseTraining,
  resumeTraining,
  useTraining,
  type Training,
} from './training.ts';

function describeState({ running, stage, curves, outcome, error }: Training): string {
  if (outcome) return 'Finished. The head of the best epoch is kept in this browser.';
  if (running) return stage;
  if (error) return 'Stopped.';
  const last = curves.at(-1);
  return last ? `Paused after epoch ${last.head.length} of ${last.task}.` : 'Paused.';
}

/** A stored report may be from before heads had k-mers. */
function describeKmers(share = 0): string {
  if (share === 0) return '';
  return ` Your head mixes it in at ${Math.round(100 * share)}%, which did best on the validation rows.`;
}

function Actions({
  training: { run, running, curves, outcome, error },
}: {
  training: Training;
}): ReactNode {
  const { name } = run.config;
  if (running) return <Button onClick={pauseTraining}>Pause</Button>;
  const checkpoint = (which: 'best' | 'latest') => ({
    label: which === 'best' ? 'Best epoch' : 'Latest epoch',
    onSelect: () =>
      void download(headFileName(`${name} ${which}`), () =>
        modelJobs.run('checkpointHead', { run, which }),
      ),
  });
  return (
    <>
      {outcome && (
        <>
          <Button variant="primary" onClick={() => void keepHead(outcome.text).then(showHead)}>
            Use the head
          </Button>
          <Button
            icon="download"
            onClick={() => void download(headFileName(name), () => outcome.text)}
          >
            Save the head
          </Button>
        </>
      )}
      {!outcome && !error && (
        <Button variant="primary" onClick={() => void resumeTraining(run)}>
          Resume
        </Button>
      )}
      {curves.length > 0 && (
        <Menu
          variant="quiet"
          label="Save a checkpoint"
          items={[checkpoint('best'), checkpoint('latest')]}
        />
      )}
      <Button variant="quiet" onClick={() => void discardTraining()}>
        Discard the run
      </Button>
    </>
  );
}

export function TrainingPanel(): ReactNode {
  const { training } = useTraining();
  const top = useRef<HTMLElement>(null);
  const id = training?.run.id;
  useEffect(() => void top.current?.scrollIntoView({ block: 'center' }), [id]);
  if (!training) return null;

  const { run, running, fraction, curves, outcome, error, unsaved } = training;
  const { name, baselineK } = run.config;
  const scores = { name, baselineName: `${baselineK}-mer baseline` };
  const retry = (): void => void resumeTraining(run);
  return (
    <>
      <section ref={top} className="card stack" aria-label="Training">
        <div className={styles.between}>
          <div>
            <h2>{name}</h2>
            <p className="hint" aria-live={running ? 'off' : 'polite'}>
              {describeState(training)}
            </p>
          </div>
          <div className="row">
            <Actions training={training} />
          </div>
        </div>
        {running && (
          <progress aria-label="Training progress" className={styles.progress} value={fraction} />
        )}
        {error && (
          <JobStatus
            label="Training"
            job={{ status: 'failed', fraction, error, retry, cancel: pauseTraining }}
          />
        )}
        {unsaved && !outcome && (
          <Notice tone="warning">
            This browser would not store the run, so a pause or a reload may lose its progress.
          </Notice>
        )}
        <Notices tone="warning" messages={outcome?.warnings ?? []} />
      </section>
      <div className={styles.results}>
        {curves.map((each, k) => {
          const report = outcome?.tasks[k];
          return (
            <Fragment key={each.task}>
              <CurveCard curves={each} name={name} />
              {report && report.rows.test > 0 && (
                <ScoreCard
                  {...scores}
                  task={each.task}
                  note={`On ${plural(report.rows.test, 'test row')}. The baseline is the same head on k-mers in place of the backbone.${describeKmers(report.kmerShare)}`}
                  head={report.head.test}
                  baseline={report.baseline.test}
                />
              )}
            </Fragment>
          );
        })}
        {outcome && outcome.tasks.length > 1 && outcome.tasks.some(({ rows }) => rows.test > 0) && (
          <ScoreCard
            {...scores}
            {...outcome.overall}
            task="all tasks"
            note="Each is a mean over the tasks that have it."
          />
        )}
      </div>
    </>
  );
}
