import type { ReactNode } from 'react';
import { formatCount } from '../../../bio/format.ts';
import { modelsFor } from '../../../inference/models/catalogue.ts';
import type { Analysis, ModelInfo } from '../../../inference/models/types.ts';
import { formatBytes, sizeOf } from '../../services/models/sizes.ts';
import { useChosenModel } from '../../services/state/session.ts';
import { ModelPicker } from '../models/ModelPicker.tsx';
import styles from './published.module.css';

interface ToolSettingsProps {
  title: string;
  analysis: Analysis;
  /** Fields beside the model's. */
  children?: ReactNode;
  /** Fields that are folded away. */
  advanced?: ReactNode;
}

function describeCost(info: ModelInfo): string {
  const memory = info.memoryBytes && `about ${formatBytes(info.memoryBytes)} of memory`;
  const facts = [
    `${sizeOf(info, info.files)} to download`,
    memory,
    `up to ${formatCount(info.maxLength)} nt`,
  ];
  return `${info.name}: ${facts.filter(Boolean).join(', ')}.`;
}

/** The head of a published model's tool: what the model tells and costs, and the settings. */
export function ToolSettings({
  title,
  analysis,
  children,
  advanced,
}: ToolSettingsProps): ReactNode {
  const { info } = useChosenModel(analysis);
  // The picker says what each model tells and costs, so the heading does so only without one.
  const choice = modelsFor(analysis).length > 1;
  return (
    <section aria-label={`${title} settings`} className="card stack">
      <div className={styles.intro}>
        <h2>{title}</h2>
        {info && !choice && (
          <p className="hint">
            {info.summary} {describeCost(info)}{' '}
            {info.unverified && <strong>We have not run these published weights.</strong>}
          </p>
        )}
      </div>
      <div className={styles.fields}>
        {choice && (
          <div data-wide>
            <ModelPicker analysis={analysis} label="Model" />
          </div>
        )}
        {children}
      </div>
      {advanced && (
        <details className={styles.more}>
          <summary>Advanced</summary>
          <div className={styles.fields}>{advanced}</div>
        </details>
      )}
    </section>
  );
}
