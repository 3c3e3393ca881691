import type { ReactNode } from 'react';
import { MAIN_ANALYSES } from '../../../../analysis/request.ts';
import { modelsFor } from '../../../../inference/models/catalogue.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { Field } from '../../../components/controls/Field.tsx';
import { Icon } from '../../../components/controls/Icon.tsx';
import { Popover } from '../../../components/controls/Popover.tsx';
import { COMPARE_WITH } from '../../../services/editing/state.ts';
import { setFeatureState } from '../../../services/state/featureState.ts';
import { adoptVersion, useSession } from '../../../services/state/session.ts';
import styles from './explore.module.css';

/** The list offers this many records to either side of the selected one. */
const NEAREST = 500;

interface Choice {
  label: string;
  choose: () => void;
}

function CompareForm({ close }: { close: () => void }): ReactNode {
  const { records, selected, settings } = useSession();
  const from = Math.max(selected - NEAREST, 0);
  const others = records.slice(from, selected + NEAREST).flatMap(({ id }, k): Choice[] => {
    const record = from + k;
    return record === selected
      ? []
      : [{ label: id, choose: () => setFeatureState(COMPARE_WITH, { record, id }) }];
  });
  const groups = [
    { name: 'Another record', choices: others },
    ...MAIN_ANALYSES.map((analysis) => ({
      name: `Another ${analysis === 'splice' ? 'splicing' : analysis} model`,
      choices: modelsFor(analysis)
        .filter(({ id }) => id !== settings.models[analysis])
        .map((info) => ({
          label: info.name,
          choose() {
            setFeatureState(COMPARE_WITH, { analysis, model: info.id });
            adoptVersion(info);
          },
        })),
    })),
  ].filter(({ choices }) => choices.length > 0);

  return (
    <form
      className={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        const index = event.currentTarget.querySelector('select')?.selectedIndex ?? 0;
        close();
        groups.flatMap(({ choices }) => choices)[index].choose();
      }}
    >
      <Field label="Record or model" hint="To compare with a mutant, click a base in any figure.">
        {(control) => (
          <select {...control} autoFocus>
            {groups.map(({ name, choices }) => (
              <optgroup key={name} label={name}>
                {choices.map(({ label }, k) => (
                  <option key={k}>{label}</option>
                ))}
              </optgroup>
            ))}
          </select>
        )}
      </Field>
      <Button type="submit" variant="primary">
        Show both
      </Button>
    </form>
  );
}

export function CompareWith(): ReactNode {
  const children = (
    <>
      Compare with
      <Icon name="chevron" />
    </>
  );
  return (
    <Popover button={{ variant: 'quiet', children }}>
      {(close) => <CompareForm close={close} />}
    </Popover>
  );
}
