import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { ModelFileFailure } from '../../../analysis/errors.ts';
import { defaultModel } from '../../../inference/models/catalogue.ts';
import type { ModelInfo } from '../../../inference/models/types.ts';
import { extrasOf, needed } from '../../services/models/sizes.ts';
import { restoreModel, useTransfer } from '../../services/models/transfers.ts';
import { useModelState } from '../../services/models/useModelState.ts';
import { chooseModel, useChosenModel } from '../../services/state/session.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { GetModel } from './GetModel.tsx';
import { ModelFacts } from './ModelFacts.tsx';
import styles from './models.module.css';
import { useIsFirst } from './useIsFirst.ts';

export interface ModelOfferProps {
  info: ModelInfo;
  failure: ModelFileFailure;
  message: string;
  /** Called once the files are in, wherever they came from. */
  retry: () => void;
}

/** A job lacks a published model. Only the user may fetch it, or put another in its place. */
export function ModelOffer({ info, failure, message, retry }: ModelOfferProps): ReactNode {
  const { data: state, isPending, isFetching, isFetchedAfterMount } = useModelState(info);
  const { arrivals, running } = useTransfer(info);
  const [arrivalsAtFailure] = useState(arrivals);
  const isChosen = useChosenModel(info.analysis).id === info.id;
  // Several figures can show one job.
  const isFirst = useIsFirst(failure);

  const optional = info.files.some((file) => file.name === failure.file && file.optional);
  const missing = state && needed(state.missing, optional);
  const isComplete = isFetchedAfterMount && !isFetching && !running && missing?.length === 0;
  // A damaged file on the host counts as present, so there only a new file is worth a rerun.
  const isResolved = isComplete && (failure.missing || arrivals > arrivalsAtFailure);
  const rerun = useEffectEvent(retry);
  useEffect(() => {
    if (isResolved) rerun();
  }, [isResolved]);
  useEffect(() => restoreModel(info, failure.file), [info, failure.file]);

  if (!isFirst) return <p className="hint">This waits for {info.name} too.</p>;
  const files = missing?.length ? missing : info.files.filter(({ name }) => name === failure.file);
  const other = defaultModel(info.analysis);
  return (
    <div role="group" aria-label={`Get ${info.name}`} className={styles.offer}>
      {!failure.missing && <Notice tone="error">{message}</Notice>}
      <p>
        <strong>
          This needs {info.name}
          {optional && `’s ${extrasOf(info)}`}.
        </strong>{' '}
        No other model has been run in its place. Download it once, or drop its{' '}
        {files.length > 1 ? 'files' : 'file'} here. Your sequence stays in this browser.
      </p>
      {!isPending && (
        <>
          <ModelFacts info={info} files={files} />
          <GetModel info={info} files={files} variant="primary">
            {isChosen && other.origin === 'bundled' && (
              <Button variant="quiet" onClick={() => chooseModel(other)}>
                Use {other.name} instead
              </Button>
            )}
            {!failure.missing && (
              <Button variant="quiet" onClick={retry}>
                Try again
              </Button>
            )}
          </GetModel>
        </>
      )}
    </div>
  );
}
