import type { ReactNode } from 'react';
import type { TrainingPlan } from '../../../analysis/trainingPlan.ts';
import { plural } from '../../../bio/format.ts';
import type { TaskConfig } from '../../../finetune/config.ts';
import type { LabelTask, LabelType, Level } from '../../../finetune/task.ts';
import { Choice } from '../../components/controls/Choice.tsx';
import { Checkbox } from '../../components/controls/Field.tsx';
import { setTasks } from './draft.ts';
import styles from './finetune.module.css';

const LEVELS: [Level, string][] = [
  ['sequence', 'Each sequence'],
  ['base', 'Each base'],
  ['pair', 'Each pair'],
];
const TYPES: [LabelType, string][] = [
  ['binary', 'Binary'],
  ['multiclass', 'Multiclass'],
  ['multilabel', 'Multilabel'],
  ['regression', 'Regression'],
];
const LISTED_CLASSES = 4;

function describeClasses(classes: string[]): string {
  if (classes.length === 0) return 'Numbers';
  const more = classes.length > LISTED_CLASSES ? ', …' : '';
  return `${plural(classes.length, 'class', 'classes')}: ${classes.slice(0, LISTED_CLASSES).join(', ')}${more}`;
}

function describeLimits({ clip, where = {} }: TaskConfig): string[] {
  const conditions = Object.entries(where).map(([column, condition]) => {
    if (typeof condition !== 'object') return `${column} is ${condition}`;
    return `${column} is ${Object.entries(condition)
      .map((bound) => bound.join(' '))
      .join(' and ')}`;
  });
  return [
    ...(clip ? [`clipped to ${clip.join(' to ')}`] : []),
    ...(conditions.length > 0 ? [`where ${conditions.join(', ')}`] : []),
  ];
}

interface RowProps {
  column: string;
  tasks: TaskConfig[];
  /** Among `tasks`; -1 for a column that is not trained on. */
  index: number;
  plan: TrainingPlan;
}

function ColumnRow({ column, tasks, index, plan }: RowProps): ReactNode {
  const own = index < 0 ? undefined : tasks[index];
  const name = own?.name ?? column;
  const inferred = plan.summary?.labels.find((label) => label.column === column);
  const planned = own && plan.tasks.find(({ task }) => task.name === name)?.task;
  const read: Partial<LabelTask> = planned ?? inferred ?? {};
  const { level = read.level ?? 'sequence', type = read.type ?? 'multiclass' } = own ?? {};
  const change = (changes: Partial<TaskConfig>): void =>
    setTasks(own ? tasks.with(index, { ...own, ...changes }) : [...tasks, { column, ...changes }]);

  const ignored = plan.summary?.ignored.find((each) => each.column === column)?.reason;
  const note = read.classes
    ? describeClasses(read.classes)
    : (ignored ?? 'Not a column of labels.');
  const firstPosition = own?.firstPosition ?? inferred?.firstPosition;
  return (
    <tr>
      <th scope="row">
        <Checkbox
          label={name === column ? column : `${name} (${column})`}
          checked={own !== undefined}
          onChange={(ticked) => (ticked ? change({}) : setTasks(tasks.toSpliced(index, 1)))}
        />
      </th>
      <td>
        {(own ?? inferred) && (
          <Choice
            bare
            label={`Level of ${name}`}
            value={level}
            options={LEVELS}
            onChange={(level) => change({ level, type: undefined })}
          />
        )}
      </td>
      <td>
        {(own ?? inferred) && (
          <Choice
            bare
            label={`Type of ${name}`}
            value={type}
            options={TYPES}
            onChange={(type) => change({ type })}
          />
        )}
      </td>
      <td>
        <div className="row">
          <span className="hint">{[note, ...(own ? describeLimits(own) : [])].join('; ')}</span>
          {planned?.type === 'binary' && level !== 'pair' && (
            <Choice
              bare
              label={`Positive class of ${name}`}
              value={planned.classes[1]}
              options={planned.classes.toSorted().map((each) => [each, `Detects ${each}`])}
              onChange={(positive) => change({ positive })}
            />
          )}
          {own && level === 'pair' && firstPosition !== undefined && (
            <Choice
              bare
              label={`First position of ${name}`}
              value={String(firstPosition)}
              options={['0', '1'].map((first) => [first, `Lists count from ${first}`])}
              onChange={(first) => change({ firstPosition: first === '0' ? 0 : 1 })}
            />
          )}
        </div>
      </td>
    </tr>
  );
}

/** How each column was read. Ticking or correcting one makes it a task. */
export function ColumnTable({
  tasks,
  plan,
}: {
  tasks: TaskConfig[];
  plan: TrainingPlan;
}): ReactNode {
  const { sequenceColumn, splitColumn } = plan.summary ?? {};
  const others = plan.columns.filter(
    (column) => column !== sequenceColumn && column !== splitColumn,
  );
  const columns = [...new Set([...others, ...tasks.map(({ column }) => column)])];
  return (
    <div className={styles.scroller}>
      <table aria-label="Label columns" className={styles.table}>
        <thead>
          <tr>
            {['Train on', 'A label for', 'Type', 'Holds'].map((header) => (
              <th key={header} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {columns.flatMap((column) => {
            const indices = tasks.flatMap((task, k) => (task.column === column ? k : []));
            return (indices.length > 0 ? indices : [-1]).map((index, k) => (
              <ColumnRow key={`${k} ${column}`} {...{ column, tasks, index, plan }} />
            ));
          })}
        </tbody>
      </table>
    </div>
  );
}
