import { useState, type ReactNode } from 'react';
import { parseNumber } from '../../../formats/numbers.ts';
import { Field } from './Field.tsx';

export interface NumberFieldProps {
  label: string;
  hint?: string;
  value?: number;
  /** Placeholder. Setting it makes the field optional. */
  placeholder?: string;
  onChange: (value: number | undefined) => void;
}

/** Takes what is typed as soon as it is a number, and goes back to the last one if left as none. */
export function NumberField({
  label,
  hint,
  value,
  placeholder,
  onChange,
}: NumberFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  // "1,000" would pass for 1.
  const read = (text: string): number =>
    /^[1-9]\d*,\d{3}$/.test(text.trim()) ? NaN : (parseNumber(text) ?? NaN);
  const error = typed?.trim() && Number.isNaN(read(typed)) ? 'Type a plain number.' : undefined;
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <input
          {...control}
          inputMode="decimal"
          placeholder={placeholder}
          value={typed ?? value ?? ''}
          onBlur={() => setTyped(undefined)}
          onChange={({ target: { value: text } }) => {
            setTyped(text);
            if (!Number.isNaN(read(text))) onChange(read(text));
            else if (placeholder && !text.trim()) onChange(undefined);
          }}
        />
      )}
    </Field>
  );
}
