import type { ReactNode } from 'react';
import { ANALYSES, modelsFor } from '../../inference/models/catalogue.ts';
import type { Analysis } from '../../inference/models/types.ts';
import { capitalise } from '../format.ts';
import { chooseModel, useChosenModel } from '../state/session.ts';
import { setTheme, useTheme } from '../state/theme.ts';
import { Field } from '../ui/Field.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import styles from './shell.module.css';
import { useBackend } from './useBackend.ts';

const THEMES = [
  { value: 'system', label: 'System' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const;

export function ModelChooser({ analysis }: { analysis: Analysis }): ReactNode {
  const { id, info } = useChosenModel(analysis);
  const models = modelsFor(analysis);
  return (
    <Field label={`${capitalise(analysis)} model`} hint={info?.summary}>
      {(control) => (
        <select
          {...control}
          value={id}
          onChange={({ target }) => chooseModel(models[target.selectedIndex])}
        >
          {models.map((model) => (
            <option key={model.id} value={model.id}>
              {model.name}
            </option>
          ))}
          {!info && (
            <option value={id} disabled>
              {id} (not in this release)
            </option>
          )}
        </select>
      )}
    </Field>
  );
}

export function Settings(): ReactNode {
  const theme = useTheme();
  const { note, adapter } = useBackend();
  return (
    <div className={`stack ${styles.settings}`}>
      {ANALYSES.map((analysis) => (
        <ModelChooser key={analysis} analysis={analysis} />
      ))}
      <div className={styles.theme}>
        Theme
        <Segmented label="Theme" options={THEMES} value={theme} onChange={setTheme} />
      </div>
      {(adapter ?? note) && (
        <p className="hint">{adapter ? `The models run on ${adapter}.` : note}</p>
      )}
    </div>
  );
}
