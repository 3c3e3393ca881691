import { create } from 'zustand';
import { analysesOf } from '../../../analysis/batch/plan.ts';
import type { BatchProgress } from '../../../analysis/batch/progress.ts';
import type { BatchPlan } from '../../../analysis/batch/types.ts';
import { MAIN_ANALYSES, type MainAnalysis } from '../../../analysis/request.ts';
import { concurrencyFor } from '../../../inference/concurrency.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { analyse, backendStatus } from '../../../workers/client.ts';
import { storedResults } from '../jobs/storedResults.ts';
import { useSession } from '../state/session.ts';
import { identify } from '../storage/identify.ts';
import { ensureKept } from '../storage/keep.ts';
import { Batch } from './batch.ts';

const DRAW_MS = 120;
/** How often a run sorts and filters its table anew. A fixed number keeps its cost linear. */
const REARRANGEMENTS = 100;

export interface Current {
  /** The batch of the open records, if there are several. It changes in place. */
  batch?: Batch;
  /** A new object whenever the table is due to be sorted and filtered anew. */
  arranged?: { progress: BatchProgress; stage: string };
}

/** Use it whole: it is set anew at every change to the batch. */
export const useBatch = create<Current>(() => ({}));

let timer: number | undefined;

function stageOf({ progress: { counts, records }, state }: Batch): string {
  const step = state === 'running' ? Math.ceil(records.length / REARRANGEMENTS) : 1;
  return [state, Math.floor(counts.done / step), Math.floor(counts.failed / step)].join();
}

function draw(): void {
  timer = undefined;
  const { batch, arranged } = useBatch.getState();
  if (!batch) return;
  const now = { progress: batch.progress, stage: stageOf(batch) };
  const same = arranged?.progress === now.progress && arranged.stage === now.stage;
  useBatch.setState({ arranged: same ? arranged : now });
}

/** Changes the plan and shows it at once, as a form control needs. */
export function changePlan(batch: Batch, plan: BatchPlan): void {
  void batch.setPlan(plan);
  draw();
}

function chosenModels(analyses: readonly MainAnalysis[]): BatchPlan['models'] {
  const { models } = useSession.getState().settings;
  return Object.fromEntries(analyses.map((analysis) => [analysis, models[analysis]]));
}

function concurrency({ models }: BatchPlan): number {
  const published = Object.values(models).some((id) => findModel(id)?.origin !== 'bundled');
  return concurrencyFor(backendStatus().backend, published ? 'published' : 'bundled');
}

let following: object | undefined;

/** Swaps the batch for that of the records now open, and goes on with it if it was running. */
export async function followRecords(): Promise<void> {
  const mine = (following = {});
  useBatch.getState().batch?.close();
  useBatch.setState({}, true);
  const session = useSession.getState();
  const { records } = session;
  if (records.length < 2) return;
  const batch = await Batch.open({
    id: await identify(records),
    records,
    plan: { models: chosenModels(MAIN_ANALYSES), strand: 'annotated' },
    runner: { analyse, known: storedResults, concurrency },
    keepRecords: () => ensureKept(session),
    onChange: () => void (timer ??= window.setTimeout(draw, DRAW_MS)),
  });
  if (mine !== following) return batch.close();
  useBatch.setState({ batch });
  if (batch.state === 'running') void batch.resume();
  draw();
}

/** Keeps the batch in step with the settings, and hands it to another tab when this one leaves. */
export function watchBatch(): void {
  // Until a batch has been run, its models are those of the settings.
  useSession.subscribe(({ settings }, before) => {
    const { batch } = useBatch.getState();
    if (settings.models === before.settings.models || batch?.state !== 'idle') return;
    const { plan, rows } = batch.progress;
    if (!rows.some(Boolean)) changePlan(batch, { ...plan, models: chosenModels(analysesOf(plan)) });
  });
  addEventListener('pagehide', () => useBatch.getState().batch?.close());
  addEventListener('pageshow', ({ persisted }) => persisted && void followRecords());
}
