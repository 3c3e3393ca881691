import { followRecords, watchBatch } from '../services/batch/current.ts';
import { useSession } from '../services/state/session.ts';
import { keepChoices, keepSession } from '../services/storage/keep.ts';

const QUIET_MS = 500;

/**
 * Keeps whatever is open among the recent analyses, and its batch at hand. A failure to store is
 * not announced here: the pages that rely on storage say why it failed.
 */
export function followSession(onKept: (records: object, id: string) => void): void {
  let timer: number | undefined;
  const opened = (): void => {
    const session = useSession.getState();
    if (session.records.length > 0) {
      keepSession(session).then(
        (id) => onKept(session.records, id),
        () => undefined,
      );
    }
    void followRecords();
  };
  useSession.subscribe((session, before) => {
    if (session.records !== before.records) return opened();
    if (session.records.length === 0) return;
    clearTimeout(timer);
    timer = window.setTimeout(() => void keepChoices(session).catch(() => undefined), QUIET_MS);
  });
  watchBatch();
  opened();
}
