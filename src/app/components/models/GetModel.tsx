import type { ReactNode } from 'react';
import type { ModelFile, ModelInfo } from '../../../inference/models/types.ts';
import type { DownloadProgress } from '../../../inference/store/types.ts';
import { extrasOf, formatBytes, sizeOf } from '../../services/models/sizes.ts';
import { addFiles, downloadModel, useTransfer } from '../../services/models/transfers.ts';
import { Button, type ButtonProps } from '../controls/Button.tsx';
import { FilePicker } from '../controls/FilePicker.tsx';
import { Notices } from '../controls/Notice.tsx';
import { ProgressBar } from '../controls/ProgressBar.tsx';
import styles from './models.module.css';

function describe({ received, total, attempt }: DownloadProgress): string {
  const amount = formatBytes(received) + (total ? ` of ${formatBytes(total)}` : '');
  return attempt > 1 ? `${amount}, attempt ${attempt}` : amount;
}

export interface GetModelProps {
  info: ModelInfo;
  /** Those still to be fetched. */
  files: readonly ModelFile[];
  variant?: ButtonProps['variant'];
  /** Further buttons. */
  children?: ReactNode;
}

/** The two ways to get a model's files, or the progress of the one that was taken. */
export function GetModel({ info, files, variant, children }: GetModelProps): ReactNode {
  const { running, progress, errors } = useTransfer(info);
  if (running) {
    return (
      <ProgressBar
        label={`${running.doing} ${info.name}`}
        fraction={progress?.total ? progress.received / progress.total : 0}
        text={progress ? describe(progress) : running.doing}
        onCancel={running.cancel}
      />
    );
  }
  const optional = files.some((file) => file.optional);
  return (
    <>
      <Notices tone="error" messages={errors} />
      <div className="row">
        {files.length > 0 && (
          <Button
            variant={variant}
            icon="download"
            onClick={() => void downloadModel(info, optional)}
          >
            Download {optional ? extrasOf(info) : info.name} ({sizeOf(info, files)})
          </Button>
        )}
        {(files.length > 0 || info.files.some(({ sha256 }) => !sha256)) && (
          <FilePicker variant="quiet" onFiles={(picked) => addFiles(info, picked)}>
            {info.files.length > 1 ? 'Use files I have' : 'Use a file I have'}
          </FilePicker>
        )}
        {children}
      </div>
      {errors.length > 0 && files.length > 0 && (
        <p className={`hint ${styles.links}`}>
          To fetch it yourself, save and then drop here:
          {files.map(({ name, url }) => (
            <a key={name} href={url} target="_blank" rel="noreferrer">
              {name}
            </a>
          ))}
        </p>
      )}
    </>
  );
}
