import { useId, type ReactNode } from 'react';
import { Button } from '../../../components/controls/Button.tsx';
import { THRESHOLD } from '../../../services/editing/state.ts';
import { setFeatureState, useFeatureState } from '../../../services/state/featureState.ts';
import styles from './explore.module.css';

/** `usual` is the threshold of the model that is shown. */
export function ThresholdSlider({ usual }: { usual: number }): ReactNode {
  const id = useId();
  const chosen = useFeatureState(THRESHOLD);
  const value = chosen ?? usual;
  return (
    <div className={styles.threshold}>
      {chosen !== null && (
        <Button
          variant="quiet"
          aria-label="Reset the threshold"
          onClick={() => setFeatureState(THRESHOLD, null)}
        >
          Reset
        </Button>
      )}
      <label htmlFor={id}>Pair threshold</label>
      <input
        id={id}
        type="range"
        min={0.01}
        max={0.99}
        step={0.01}
        value={value}
        onChange={({ target }) => setFeatureState(THRESHOLD, target.valueAsNumber)}
      />
      <span aria-hidden>{value.toFixed(2)}</span>
    </div>
  );
}
