import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../../analysis/errors.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../../analysis/export/formats.ts';
import { formatCount } from '../../../bio/format.ts';
import { safeFileName } from '../../../formats/export/fileName.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Checkbox } from '../../components/controls/Field.tsx';
import { Popover } from '../../components/controls/Popover.tsx';
import { ProgressBar } from '../../components/controls/ProgressBar.tsx';
import type { Batch } from '../../services/batch/batch.ts';
import { zipOf } from '../../services/batch/zip.ts';
import { download } from '../../services/files/download.ts';
import { toBlob } from '../../services/files/toBlob.ts';
import { notify } from '../../services/state/notices.ts';
import { createYielder } from '../../services/yielding.ts';
import styles from './batch.module.css';

/** The zip being made. It is kept outside the page, so that the user may look at records meanwhile. */
const useZipping = create<{ percent: number; stop: AbortController } | null>(() => null);

async function saveZip(batch: Batch, formats: readonly ExportFormat[]): Promise<void> {
  const stop = new AbortController();
  const yieldToEventLoop = createYielder();
  const name = `${safeFileName(batch.progress.records[0].id)}.batch.zip`;
  const onProgress = (fraction: number): Promise<void> => {
    stop.signal.throwIfAborted();
    const percent = Math.floor(100 * fraction);
    if (percent !== useZipping.getState()?.percent) useZipping.setState({ percent, stop }, true);
    return yieldToEventLoop();
  };
  try {
    await onProgress(0);
    const zip = await toBlob(zipOf(batch, formats, onProgress), 'application/zip', stop.signal);
    await download(name, () => zip);
  } catch (error) {
    if (!stop.signal.aborted) notify('error', `${name} could not be made: ${messageOf(error)}`);
  } finally {
    useZipping.setState(null, true);
  }
}

export function ZipProgress(): ReactNode {
  const zipping = useZipping();
  return (
    zipping && (
      <ProgressBar
        label="Zip progress"
        fraction={zipping.percent / 100}
        text="Making the zip"
        onCancel={() => zipping.stop.abort()}
      />
    )
  );
}

export function ZipDownload({ batch }: { batch: Batch }): ReactNode {
  const [ticked, setTicked] = useState(['csv', 'dbn']);
  const busy = useZipping((zipping) => zipping !== null);
  const { plan, counts, records } = batch.progress;
  const offered = EXPORT_FORMATS.filter(({ needs }) => needs.some((need) => plan.models[need]));
  const formats = offered.filter(({ id }) => ticked.includes(id));
  const disabled = busy || counts.pending === records.length;

  return (
    <Popover button={{ icon: 'download', children: 'Download zip', disabled }}>
      {(close) => (
        <div className={styles.formats}>
          <fieldset>
            <legend>Formats</legend>
            {offered.map(({ id, label }) => (
              <Checkbox
                key={id}
                label={label}
                checked={ticked.includes(id)}
                onChange={(on) => setTicked(on ? [...ticked, id] : ticked.filter((x) => x !== id))}
              />
            ))}
          </fieldset>
          {counts.pending > 0 && (
            <p className="hint">
              Not run yet: {formatCount(counts.pending)}. The zip’s index lists them as left out.
            </p>
          )}
          <Button
            variant="primary"
            disabled={formats.length === 0}
            onClick={() => {
              close();
              void saveZip(batch, formats);
            }}
          >
            Save zip
          </Button>
        </div>
      )}
    </Popover>
  );
}
