import { useState, type ReactNode } from 'react';
import { formatCount } from '../../../bio/format.ts';
import { MAX_DISTANCE } from '../../../bio/variantEffect.ts';
import { Checkbox, Field } from '../../components/controls/Field.tsx';
import { ModelPicker } from '../../components/models/ModelPicker.tsx';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useGenome } from '../../services/state/genome.ts';
import { useChosenModel, useSession } from '../../services/state/session.ts';
import { saveSettings, SETTINGS, type VariantSettings } from './state.ts';
import styles from './variants.module.css';

const STRANDS: Record<VariantSettings['strand'], string> = {
  auto: 'Automatic',
  '+': 'Forward',
  '-': 'Reverse',
};

/** Takes effect on Enter or on leaving it, since each change starts the scoring afresh. */
function DistanceField({ distance }: { distance: number }): ReactNode {
  const [text, setText] = useState<string>();
  const digits = text?.replace(/[\s,]/g, '') ?? String(distance);
  const valid = /^\d+$/.test(digits) && Number(digits) <= MAX_DISTANCE;
  const apply = (): void => {
    if (!valid) return;
    saveSettings({ distance: Number(digits) });
    setText(undefined);
  };
  return (
    <Field
      label="Distance (nt)"
      hint="How far to each side to look for a change."
      error={valid ? undefined : `Give a whole number from 0 to ${formatCount(MAX_DISTANCE)}.`}
    >
      {(control) => (
        <input
          {...control}
          inputMode="numeric"
          value={text ?? digits}
          onChange={({ target }) => setText(target.value)}
          onBlur={apply}
          onKeyDown={({ key }) => key === 'Enter' && apply()}
        />
      )}
    </Field>
  );
}

/** The settings of variants and scans, folded away behind a line that states them. */
export function SettingsRow(): ReactNode {
  const { distance, strand, mask } = useFeatureState(SETTINGS);
  const { id, info } = useChosenModel('splice');
  const onRecords = useSession(({ records }) => records.some((each) => each.transcripts?.length));
  const annotated = useGenome((genome) => Boolean(genome?.transcripts)) || onRecords;
  const summary = [
    info?.name ?? id,
    `${STRANDS[strand].toLowerCase()} strand`,
    `within ${formatCount(distance)} nt`,
    mask ? 'masked' : 'not masked',
  ];
  return (
    <details className={styles.folded}>
      <summary>Scoring: {summary.join(' · ')}</summary>
      <div className={styles.settings}>
        <ModelPicker analysis="splice" />
        <Field
          label="Gene’s strand"
          hint="Forward is the sequence as given. Automatic follows the annotation."
        >
          {(control) => (
            <select
              {...control}
              value={strand}
              onChange={({ target }) => saveSettings({ strand: target.value as typeof strand })}
            >
              {(['auto', '+', '-'] as const).map((value) => (
                <option key={value} value={value}>
                  {STRANDS[value]}
                </option>
              ))}
            </select>
          )}
        </Field>
        <DistanceField distance={distance} />
        <fieldset disabled={!annotated && !mask}>
          <Checkbox
            label="Mask by the annotation"
            checked={mask}
            onChange={(checked) => saveSettings({ mask: checked })}
          />
          <p className="hint">
            {annotated
              ? 'Leaves out gains at known splice sites, and losses anywhere else.'
              : 'Needs exons: open a GenBank record, or drop a GFF, GTF or BED file.'}
          </p>
        </fieldset>
      </div>
    </details>
  );
}
