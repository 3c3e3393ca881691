import { useId, type ReactNode } from 'react';
import type { ModelInfo } from '../../../inference/models/types.ts';
import type { ModelState } from '../../../inference/store/types.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Notice } from '../../components/controls/Notice.tsx';
import { GetModel } from '../../components/models/GetModel.tsx';
import { ModelFacts } from '../../components/models/ModelFacts.tsx';
import styles from '../../components/models/models.module.css';
import { formatBytes, needed } from '../../services/models/sizes.ts';
import { removeModel } from '../../services/models/transfers.ts';
import { useModelState } from '../../services/models/useModelState.ts';
import { chooseModel, useChosenModel } from '../../services/state/session.ts';

const STATES: Record<ModelState['availability'], string> = {
  bundled: 'Built in',
  stored: 'In this browser',
  hosted: 'On this server',
  memory: 'Until this page closes',
  partial: 'Incomplete',
  absent: 'Not downloaded',
};

export function ModelCard({ info }: { info: ModelInfo }): ReactNode {
  const titleId = useId();
  const { data: state, error } = useModelState(info);
  const isChosen = useChosenModel(info.analysis).id === info.id;
  const isBundled = info.origin === 'bundled';
  const availability = isBundled ? 'bundled' : state?.availability;
  const ready = isBundled || state?.ready;

  const use = ready && !isChosen && (
    <Button onClick={() => chooseModel(info)}>Use this model</Button>
  );
  return (
    <article aria-labelledby={titleId} className={`card ${styles.card}`}>
      <div className="row">
        <h3 id={titleId}>{info.name}</h3>
        {isChosen && ready && <span className={styles.chosen}>In use</span>}
        <span role="status" className={styles.state} data-ready={ready}>
          {availability && STATES[availability]}
        </span>
      </div>
      <p>{info.summary}</p>
      <ModelFacts info={info} files={needed(info.files)} />
      <p className="hint">Cite: {info.citation}</p>
      <div className={styles.actions}>
        {error && <Notice tone="error">{error.message}</Notice>}
        {state ? (
          <GetModel info={info} files={needed(state.missing, state.ready)}>
            {use}
            {state.storedBytes > 0 && (
              <Button variant="quiet" onClick={() => void removeModel(info)}>
                Remove ({formatBytes(state.storedBytes)})
              </Button>
            )}
          </GetModel>
        ) : (
          use && <div className="row">{use}</div>
        )}
      </div>
    </article>
  );
}
