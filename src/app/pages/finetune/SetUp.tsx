import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { TrainingPlan } from '../../../analysis/trainingPlan.ts';
import { formatCount, plural } from '../../../bio/format.ts';
import type { Config } from '../../../finetune/config.ts';
import { tasksOf } from '../../../finetune/data/suggestedTasks.ts';
import { defaultModel, findModel, modelsFor } from '../../../inference/models/catalogue.ts';
import { fileJobs } from '../../../workers/client.ts';
import type { Tables } from '../../../workers/finetune/types.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Choice } from '../../components/controls/Choice.tsx';
import { Field } from '../../components/controls/Field.tsx';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { Notice, Notices } from '../../components/controls/Notice.tsx';
import { ColumnTable } from './ColumnTable.tsx';
import { MoreSettings } from './MoreSettings.tsx';
import { SplitFields } from './SplitFields.tsx';
import { changeConfig, saveConfig, useDraft } from './draft.ts';
import styles from './finetune.module.css';
import { startTraining, useTraining } from './training.ts';

const BACKBONES = [defaultModel('reactivity'), ...modelsFor('embedding')];

function describeBackbone(id: string): string | undefined {
  const info = findModel(id);
  const origin = info?.origin === 'bundled' ? 'Built in' : 'A published model, fetched once';
  return info && `${origin}. It takes up to ${formatCount(info.maxLength)} nt, and stays frozen.`;
}

interface Props {
  tables: Tables;
  config: Config;
}

function TrainCard({
  tables,
  config,
  plan,
  settled,
}: Props & { plan: TrainingPlan; settled: boolean }): ReactNode {
  const problem = useDraft(({ noTasks }) =>
    noTasks ? 'Tick a column to train on.' : plan.problem,
  );
  const running = useTraining(({ training }) => training?.running);
  const unfinished = useTraining(({ training }) => training && !training.outcome);
  return (
    <section className="card stack" aria-label="Head">
      <h2>Head</h2>
      <div className={styles.fields}>
        <Field label="Name">
          {(control) => (
            <input
              {...control}
              value={config.name}
              onChange={({ target }) => changeConfig({ name: target.value })}
            />
          )}
        </Field>
        <Choice
          label="Backbone"
          hint={describeBackbone(config.backbone)}
          value={config.backbone}
          options={BACKBONES.map(({ id, name }) => [id, name])}
          onChange={(backbone) => changeConfig({ backbone })}
        />
      </div>
      <MoreSettings config={config} />
      {problem && <Notice tone="error">{problem}</Notice>}
      <div className="row">
        <Button
          variant={unfinished ? 'plain' : 'primary'}
          disabled={!settled || problem !== undefined || running}
          onClick={() => void startTraining(tables, config)}
        >
          {unfinished ? 'Train afresh' : 'Train'}
        </Button>
        <FilePicker variant="quiet">Load YAML</FilePicker>
        <Button
          variant="quiet"
          icon="download"
          disabled={!settled}
          onClick={() => void saveConfig(config, plan)}
        >
          Save YAML
        </Button>
      </div>
    </section>
  );
}

/** The table as it was read, and all that can be changed before a training. */
export function SetUp({ tables, config }: Props): ReactNode {
  const noTasks = useDraft((draft) => draft.noTasks);
  // The name is left out, so that typing it plans nothing again.
  const settings = { ...config, name: config.name && 'head' };
  const {
    data: plan,
    error,
    isFetching,
  } = useQuery({
    queryKey: ['training-plan', tables.id, settings],
    queryFn: ({ signal }) => fileJobs.run('planTraining', { tables, config: settings }, { signal }),
    placeholderData: (previous, query) => (query?.queryKey[1] === tables.id ? previous : undefined),
  });
  return (
    <>
      <section className="card stack" aria-label="Labels" aria-busy={isFetching}>
        <div className={styles.between}>
          <div>
            <h2>Labels</h2>
            <p className="hint">
              {tables.files.train.name}
              {plan && ` · ${plural(plan.rows, 'row')} in all`}
              {isFetching && ' · reading…'}
            </p>
          </div>
          <FilePicker variant="quiet">Choose another table</FilePicker>
        </div>
        {error && <Notice tone="error">{error.message}</Notice>}
        {plan && (
          <>
            <div className={styles.fields}>
              <Choice
                label="RNA or DNA column"
                value={config.sequenceColumn ?? plan.summary?.sequenceColumn ?? ''}
                options={plan.columns.map((column) => [column, column])}
                onChange={(sequenceColumn) => changeConfig({ sequenceColumn })}
              />
            </div>
            {plan.summary && (
              <ColumnTable tasks={noTasks ? [] : tasksOf(config, plan.summary)} plan={plan} />
            )}
            <h2 className={styles.divided}>Split</h2>
            <SplitFields config={config} plan={noTasks ? { ...plan, tasks: [] } : plan} />
            <Notices tone="warning" messages={plan.warnings} />
          </>
        )}
      </section>
      {plan && <TrainCard {...{ tables, config, plan }} settled={!isFetching} />}
    </>
  );
}
