import type { ModelInfo } from '../../inference/models/types.ts';
import type { DownloadProgress, Saved } from '../../inference/store/types.ts';
import type { JobHandler } from './types.ts';

const REPORT_MS = 100;

export interface Downloaded extends Saved {
  /** Copies of the files that could not be stored, since the page outlasts its workers. */
  loose: File[];
}

export const run: JobHandler<
  { info: ModelInfo; optional: boolean },
  Downloaded,
  DownloadProgress | undefined
> = async ({ info, optional }, { library, task }) => {
  const models = await library();
  const controller = new AbortController();
  let latest: DownloadProgress | undefined;
  // On a timer, so that a cancel is heard while the host is silent too.
  const reporting = setInterval(() => {
    const fraction = latest?.total ? latest.received / latest.total : 0;
    task.progress(fraction, () => latest).catch((reason: unknown) => controller.abort(reason));
  }, REPORT_MS);
  try {
    const saved = await models.store.download(info, {
      optional,
      signal: controller.signal,
      onProgress: (progress) => (latest = progress),
    });
    const loose = (await models.store.unstored(info)).map(
      ({ name, bytes }) => new File([bytes as Uint8Array<ArrayBuffer>], name),
    );
    return { ...saved, loose };
  } finally {
    clearInterval(reporting);
    if (info.files.some(({ sha256 }) => !sha256)) models.forget(info);
  }
};
