import { useState, type ReactNode } from 'react';
import { Field } from './Field.tsx';

interface TextSettingProps {
  label: string;
  value: string;
  placeholder?: string;
  hint?: string;
  /** Takes the trimmed text, or says what is wrong with it. */
  apply: (text: string) => string | void;
}

/** A typed setting. It is applied on Enter or on leaving, since each change starts a job. */
export function TextSetting({
  label,
  value,
  placeholder,
  hint,
  apply,
}: TextSettingProps): ReactNode {
  const [typed, setTyped] = useState<{ over: string; text: string; error?: string }>();
  // What was typed lapses when the setting is changed in another way.
  const draft = typed?.over === value ? typed : undefined;

  function commit(): void {
    if (!draft) return;
    const error = apply(draft.text.trim());
    setTyped(error ? { ...draft, error } : undefined);
  }

  return (
    <Field label={label} hint={hint} error={draft?.error}>
      {(control) => (
        <input
          {...control}
          value={draft?.text ?? value}
          placeholder={placeholder}
          spellCheck={false}
          onChange={({ target }) => setTyped({ over: value, text: target.value })}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
      )}
    </Field>
  );
}

interface ChoiceSettingProps {
  label: string;
  options: readonly string[];
  /** An index of `options`. */
  chosen: number;
  onChange: (index: number) => void;
}

export function ChoiceSetting({ label, options, chosen, onChange }: ChoiceSettingProps): ReactNode {
  return (
    <Field label={label}>
      {(control) => (
        <select
          {...control}
          value={chosen}
          onChange={({ target }) => onChange(target.selectedIndex)}
        >
          {options.map((option, index) => (
            <option key={index} value={index}>
              {option}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
