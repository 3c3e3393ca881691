import type { SequenceRecord } from '../../../bio/record.ts';
import type { Session } from '../../../formats/session.ts';
import { isSaved, saveAnalysis, saveChoices } from './analyses.ts';
import { identify } from './identify.ts';

const saving = new WeakMap<readonly SequenceRecord[], Promise<unknown>>();

/** Puts a session at the top of the recent analyses, and gives its id. */
export function keepSession(session: Session): Promise<string> {
  const saved = identify(session.records).then(async (id) => {
    await saveAnalysis(id, session);
    return id;
  });
  saving.set(session.records, Promise.allSettled([saved]));
  return saved;
}

/** Keeps a change of settings or view. */
export async function keepChoices(session: Session): Promise<void> {
  await saving.get(session.records);
  await saveChoices(await identify(session.records), session);
}

/** For a batch, whose records may have been deleted, or have found no room. */
export async function ensureKept(session: Session): Promise<void> {
  await saving.get(session.records);
  if (!(await isSaved(await identify(session.records)))) await keepSession(session);
}
