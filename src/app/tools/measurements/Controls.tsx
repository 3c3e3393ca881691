import { useState, type ReactNode } from 'react';
import {
  NORMALISATION_NAMES,
  NORMALISATIONS,
} from '../../../formats/measurements/normalisations.ts';
import { Choice } from '../../components/controls/Choice.tsx';
import { Field } from '../../components/controls/Field.tsx';
import { keyOf } from '../../services/jobs/useJob.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { setSettings, useSession } from '../../services/state/session.ts';
import { changeSettings, replaceMeasurement } from './entries.ts';
import styles from './measurements.module.css';
import { CHOSEN, SETTINGS, type StoredMeasurement } from './state.ts';

const PROBES = ['2A3', 'DMS', '1M7', 'NMIA', 'NAI'];

export function NormalisationChoice(): ReactNode {
  return (
    <Choice
      label="Normalisation"
      options={NORMALISATION_NAMES.map((name) => [name, NORMALISATIONS[name]])}
      value={useFeatureState(SETTINGS).normalisation}
      onChange={(name) => changeSettings({ normalisation: name })}
    />
  );
}

function StrandChoice(): ReactNode {
  return (
    <Choice
      label="Strand"
      options={Object.entries({ '+': 'Forward', '-': 'Reverse' })}
      value={useSession(({ settings }) => settings.strand)}
      onChange={(strand) => setSettings({ strand: strand === '-' ? '-' : '+' })}
    />
  );
}

function Offset({ stored, index }: { stored: StoredMeasurement; index: number }): ReactNode {
  const [text, setText] = useState(String(stored.offset ?? ''));
  const valid = /^\s*(?:[-+−]?\d{1,9}\s*)?$/.test(text);
  function commit(): void {
    const offset = text.trim() ? Number(text.replace('−', '-')) : undefined;
    if (valid && offset !== stored.offset) replaceMeasurement(index, { ...stored, offset });
  }
  return (
    <Field
      label="Offset"
      hint="Bases before the file’s first"
      error={valid || /^[-+−]$/.test(text) ? undefined : 'Give a whole number.'}
    >
      {(control) => (
        <input
          {...control}
          value={text}
          placeholder="Automatic"
          onChange={({ target }) => setText(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
      )}
    </Field>
  );
}

function nameOf(stored: StoredMeasurement, index: number): string {
  const what =
    stored.kind === 'reactivity' ? `${stored.probe ?? ''} reactivity`.trim() : stored.kind;
  return `${index + 1}. ${stored.file || 'The record’s own'}: ${what}`;
}

/** Which of the record's measurements is shown, and how it is read. */
export function MeasurementControls({
  measurements,
  index,
}: {
  measurements: StoredMeasurement[];
  index: number;
}): ReactNode {
  const stored = measurements[index];
  return (
    <>
      <div className={styles.wide}>
        <Choice
          label="Measurement"
          options={measurements.map((one, k) => [String(k), nameOf(one, k)])}
          value={String(index)}
          onChange={(value) => setFeatureState(CHOSEN, Number(value))}
        />
      </div>
      {stored.kind === 'reactivity' && (
        <>
          <Choice
            label="Probe"
            options={[...new Set([stored.probe ?? '', ...PROBES])].map((probe) => [
              probe,
              probe || 'Not stated',
            ])}
            value={stored.probe ?? ''}
            onChange={(probe) => replaceMeasurement(index, { ...stored, probe })}
          />
          <NormalisationChoice />
        </>
      )}
      {stored.kind === 'exons' && <StrandChoice />}
      {stored.file && stored.kind !== 'exons' && (
        <Offset key={keyOf(stored.warnings)} stored={stored} index={index} />
      )}
    </>
  );
}
