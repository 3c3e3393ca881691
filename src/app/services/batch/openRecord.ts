import { stepsOf } from '../../../analysis/batch/plan.ts';
import { satisfies } from '../../../analysis/request.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { storedResults, storeResults } from '../jobs/storedResults.ts';
import { openPage } from '../state/route.ts';
import { chooseModel, selectRecord, setSettings, useSession } from '../state/session.ts';
import { useBatch } from './current.ts';

let latest = 0;

/** Hands a record's results to the figures, and says whether it is still the one that is wanted. */
async function recall(index: number): Promise<boolean> {
  const turn = ++latest;
  const { records } = useSession.getState();
  const { batch } = useBatch.getState();
  // If they cannot be read, the figures compute them.
  const results = (await batch?.results(index).catch(() => undefined)) ?? [];
  const known = storedResults(records[index]);
  storeResults(
    records,
    results.filter((found) => !known.some((result) => satisfies(result, found, found.model))),
  );
  return turn === latest && records === useSession.getState().records;
}

/** Selects a record, with whatever results the batch has for it. */
export async function openRecord(index: number): Promise<void> {
  if (await recall(index)) selectRecord(index);
}

/** Shows a record's figures with the batch's models and strand, so that they match its row. */
export async function openRow(index: number): Promise<void> {
  const progress = useBatch.getState().batch?.progress;
  if (!progress || !(await recall(index))) return;
  selectRecord(index);
  setSettings({ region: null, span: undefined });
  for (const { analysis, chosen, strand } of stepsOf(progress.plan, progress.records[index])) {
    const info = findModel(chosen);
    if (info) chooseModel(info);
    if (analysis === 'splice') setSettings({ strand });
  }
  openPage(null);
}
