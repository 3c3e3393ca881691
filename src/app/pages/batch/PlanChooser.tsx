import type { ReactNode } from 'react';
import { MAIN_ANALYSES, type MainAnalysis, type StrandChoice } from '../../../analysis/request.ts';
import { capitalise } from '../../../bio/format.ts';
import { Checkbox, Field } from '../../components/controls/Field.tsx';
import { ModelPicker } from '../../components/models/ModelPicker.tsx';
import type { Batch } from '../../services/batch/batch.ts';
import { changePlan } from '../../services/batch/current.ts';
import { useSession } from '../../services/state/session.ts';
import styles from './batch.module.css';

const STRANDS: Record<StrandChoice, string> = {
  annotated: 'As annotated, or else forward',
  '+': 'Forward',
  '-': 'Reverse',
};

export function PlanChooser({ batch }: { batch: Batch }): ReactNode {
  const { plan } = batch.progress;
  const chosen = useSession(({ settings }) => settings.models);
  const setModel = (analysis: MainAnalysis, id?: string): void =>
    changePlan(batch, { ...plan, models: { ...plan.models, [analysis]: id } });

  return (
    <fieldset aria-label="What to run" className={styles.plan} disabled={batch.state === 'running'}>
      {MAIN_ANALYSES.map((analysis) => (
        <div key={analysis}>
          <Checkbox
            label={analysis === 'splice' ? 'Splicing' : capitalise(analysis)}
            checked={plan.models[analysis] !== undefined}
            onChange={(on) => setModel(analysis, on ? chosen[analysis] : undefined)}
          />
          <fieldset disabled={plan.models[analysis] === undefined}>
            <ModelPicker
              compact
              analysis={analysis}
              value={plan.models[analysis]}
              onChange={({ id }) => setModel(analysis, id)}
            />
          </fieldset>
        </div>
      ))}
      <fieldset disabled={plan.models.splice === undefined}>
        <Field label="Strand for splicing">
          {(control) => (
            <select
              {...control}
              value={plan.strand}
              onChange={({ target }) =>
                changePlan(batch, { ...plan, strand: target.value as StrandChoice })
              }
            >
              {Object.entries(STRANDS).map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          )}
        </Field>
      </fieldset>
    </fieldset>
  );
}
