import type { ReactNode } from 'react';
import { messageOf } from '../../../analysis/errors.ts';
import type { TrainingPlan } from '../../../analysis/trainingPlan.ts';
import { formatCount } from '../../../bio/format.ts';
import type { Config } from '../../../finetune/config.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Choice } from '../../components/controls/Choice.tsx';
import { Checkbox } from '../../components/controls/Field.tsx';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { notify } from '../../services/state/notices.ts';
import { changeConfig, openTable, removeTable, useDraft, wantedFile } from './draft.ts';
import styles from './finetune.module.css';

function HeldOutFile({ side, config }: { side: 'validation' | 'test'; config: Config }): ReactNode {
  const file = useDraft(({ files }) => files[side]);
  if (file) {
    return (
      <Button variant="quiet" icon="close" onClick={() => removeTable(side)}>
        Remove the {side} file, {file.name}
      </Button>
    );
  }
  const wanted = wantedFile(config, side);
  return (
    <FilePicker
      variant={wanted ? 'plain' : 'quiet'}
      onFiles={([picked]) =>
        openTable(picked, side).catch((error: unknown) => notify('error', messageOf(error)))
      }
    >
      Add a {side} file{wanted && `: the config names ${wanted}`}
    </FilePicker>
  );
}

export function SplitFields({ config, plan }: { config: Config; plan: TrainingPlan }): ReactNode {
  const { split } = config;
  const change = (changes: Partial<Config['split']>): void =>
    changeConfig({ split: { ...split, ...changes } });
  const columns = plan.columns.map((column) => [column, `Column “${column}”`] as const);
  const { column = plan.summary?.splitColumn } = split;
  return (
    <>
      <div className={styles.fields}>
        <Choice
          label="Split by"
          hint="A held-out set that the table lacks is drawn by the seed."
          value={column ?? ''}
          options={[['', 'A seeded draw'], ...columns]}
          onChange={(chosen) => change({ column: chosen || null })}
        />
        <Choice
          label="Keep together"
          hint="Relatives on both sides of a draw flatter the scores."
          value={split.group ?? ''}
          options={[['', 'Identical sequences'], ...columns]}
          onChange={(chosen) => change({ group: chosen || undefined })}
        />
      </div>
      <div className="row">
        <Checkbox
          label="Leave out shared sequences"
          checked={split.dropShared}
          onChange={(dropShared) => change({ dropShared })}
        />
        <HeldOutFile side="validation" config={config} />
        <HeldOutFile side="test" config={config} />
      </div>
      <ul aria-label="Rows of each task" className={styles.sizes}>
        {plan.tasks.map(({ task, rows }) => (
          <li key={task.name}>
            <strong>{task.name}</strong>: {formatCount(rows.train)} training,{' '}
            {formatCount(rows.validation)} validation and {formatCount(rows.test)} test rows
          </li>
        ))}
      </ul>
    </>
  );
}
