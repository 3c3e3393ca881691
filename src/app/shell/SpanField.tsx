import { useState, type ReactNode } from 'react';
import { isSpan, SPAN_RULE } from '../../analysis/span.ts';
import { Field } from '../components/controls/Field.tsx';
import { setSettings, useSession } from '../services/state/session.ts';

/** The span is taken on Enter or on leaving the field, since each value starts a new fold. */
export function SpanField(): ReactNode {
  const span = useSession(({ settings }) => settings.span);
  const [typed, setTyped] = useState<string>();
  const [refused, setRefused] = useState(false);

  function commit(): void {
    if (typed === undefined) return;
    const value = typed.trim() ? Number(typed.replace(/,(?=\d{3}\b)/g, '')) : undefined;
    const valid = value === undefined || isSpan(value);
    setRefused(!valid);
    if (!valid) return;
    setSettings({ span: value });
    setTyped(undefined);
  }

  return (
    <Field
      label="Longest pair span (nt)"
      hint="How far apart paired bases may lie. Wider is slower. Batches use the automatic span."
      error={refused ? `Type ${SPAN_RULE}.` : undefined}
    >
      {(control) => (
        <input
          {...control}
          inputMode="numeric"
          placeholder="Automatic"
          value={typed ?? span ?? ''}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
          onBlur={commit}
        />
      )}
    </Field>
  );
}
