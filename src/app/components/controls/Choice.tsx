import type { ReactNode } from 'react';
import { Field } from './Field.tsx';
import styles from './Choice.module.css';

export interface ChoiceProps<Value extends string> {
  label: string;
  hint?: string;
  /** Leaves the label to screen readers, as in a table's cell. */
  bare?: boolean;
  value: Value;
  options: readonly (readonly [value: Value, label: string])[];
  onChange: (value: Value) => void;
}

export function Choice<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, hint, bare, value, options, onChange } = props;
  // Keep the configured value listed even if the table has no such column.
  const listed = options.some(([each]) => each === value) ? options : [[value, value], ...options];
  const select = (control: object): ReactNode => (
    <select {...control} value={value} onChange={({ target }) => onChange(target.value as Value)}>
      {listed.map(([each, name]) => (
        <option key={each} value={each}>
          {name}
        </option>
      ))}
    </select>
  );
  if (bare) return select({ 'aria-label': label, className: styles.select });
  return (
    <Field label={label} hint={hint}>
      {select}
    </Field>
  );
}
