import type { ReactNode } from 'react';
import type { Config } from '../../../finetune/config.ts';
import { Choice } from '../../components/controls/Choice.tsx';
import { NumberField } from '../../components/controls/NumberField.tsx';
import { changeConfig, SUBSETS } from './draft.ts';
import styles from './finetune.module.css';

type NumberKey<Section> = {
  [K in keyof Section]-?: Section[K] extends number ? K : never;
}[keyof Section];
type Setting<Section> = [key: NumberKey<Section>, label: string, hint?: string];

const TRAINING: Setting<Config['training']>[] = [
  ['epochs', 'Epochs'],
  ['batchSize', 'Batch size'],
  ['learningRate', 'Learning rate'],
  ['weightDecay', 'Weight decay'],
  ['warmup', 'Warm-up', 'A share of all steps'],
  ['patience', 'Patience', 'In epochs; 0 never stops early'],
  ['averaging', 'Weight averaging', 'A decay such as 0.99; 0 for none'],
];
const HEAD: Setting<Config['head']>[] = [
  ['hidden', 'Hidden units', '0 for a linear head'],
  ['pairRank', 'Pair rank'],
];
const SPLIT: Setting<Config['split']>[] = [
  ['validation', 'Validation share'],
  ['test', 'Test share'],
];
const GENERAL: Setting<Config>[] = [
  ['seed', 'Seed'],
  ['baselineK', 'Baseline k', 'The length of its k-mers'],
  ['memoryMb', 'Memory (MB)', 'For keeping embeddings'],
];

function numberFields<Section>(
  settings: Setting<Section>[],
  section: Section,
  change: (section: Section) => void,
): ReactNode {
  return settings.map(([key, label, hint]) => (
    <NumberField
      key={label}
      label={label}
      hint={hint}
      value={section[key] as number}
      onChange={(value) => change({ ...section, [key]: value })}
    />
  ));
}

export function MoreSettings({ config }: { config: Config }): ReactNode {
  const { training, head, split, sample } = config;
  return (
    <details className={styles.more}>
      <summary>More settings</summary>
      <div className={styles.numbers}>
        {numberFields(TRAINING, training, (changed) => changeConfig({ training: changed }))}
        <Choice
          label="Schedule"
          value={training.schedule}
          options={[
            ['cosine', 'Cosine'],
            ['linear', 'Linear'],
            ['constant', 'Constant'],
          ]}
          onChange={(schedule) => changeConfig({ training: { ...training, schedule } })}
        />
        {numberFields(HEAD, head, (changed) => changeConfig({ head: changed }))}
        {numberFields(SPLIT, split, (changed) => changeConfig({ split: changed }))}
        {SUBSETS.map((side) => (
          <NumberField
            key={side}
            label={`Sample for ${side === 'train' ? 'training' : side}`}
            hint="At most this many sequences"
            placeholder="All"
            value={sample?.[side]}
            onChange={(most) => changeConfig({ sample: { ...sample, [side]: most } })}
          />
        ))}
        {numberFields(GENERAL, config, changeConfig)}
        <Choice
          label="K-mers in the head"
          value={config.useKmers ? 'yes' : 'no'}
          options={[
            ['yes', 'If they help'],
            ['no', 'Never'],
          ]}
          onChange={(choice) => changeConfig({ useKmers: choice === 'yes' })}
        />
      </div>
    </details>
  );
}
