import { useState, type ReactNode } from 'react';
import {
  backendInAddress,
  forcedBackend,
  type BackendChoice,
} from '../../workers/backendSettings.ts';
import { chooseBackend, measureBackendsAgain } from '../../workers/client.ts';
import type { BackendStatus } from '../../workers/types.ts';
import { Button } from '../components/controls/Button.tsx';
import { Segmented } from '../components/controls/Segmented.tsx';
import { useBackend } from '../services/jobs/useBackend.ts';
import styles from './BackendPicker.module.css';

const CHOICES = [
  { value: 'automatic', label: 'Automatic' },
  { value: 'webgpu', label: 'GPU' },
  { value: 'wasm', label: 'Processor' },
] as const;

function explain(choice: BackendChoice, { adapter, note }: BackendStatus): string | undefined {
  if (!adapter) return note;
  return choice === 'automatic'
    ? `Work moves to ${adapter} where that is measured to be faster than the processor.`
    : `The models run on ${adapter}.`;
}

export function BackendPicker(): ReactNode {
  const status = useBackend();
  const [choice, setChoice] = useState<BackendChoice>(() => forcedBackend() ?? 'automatic');
  const inAddress = backendInAddress();
  function choose(chosen: BackendChoice): void {
    setChoice(chosen);
    chooseBackend(chosen);
  }

  return (
    <div className={styles.picker}>
      {!inAddress && (
        <div className={styles.row}>
          Run on
          <Segmented label="Run on" options={CHOICES} value={choice} onChange={choose} />
        </div>
      )}
      <p className="hint">
        {explain(choice, status)}
        {inAddress && ` To choose here, take “backend=${inAddress}” out of the address.`}
      </p>
      {choice === 'automatic' && status.adapter && (
        <Button onClick={measureBackendsAgain}>Measure again</Button>
      )}
    </div>
  );
}
