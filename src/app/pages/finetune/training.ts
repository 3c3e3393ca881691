import { create } from 'zustand';
import type { Config } from '../../../finetune/config.ts';
import { curvesOf, type Curves } from '../../../finetune/train/curves.ts';
import { fileJobs, modelJobs } from '../../../workers/client.ts';
import {
  deleteRuns,
  storedCheckpoint,
  storedRun,
  storeRun,
} from '../../../workers/finetune/storage.ts';
import type { Run, Tables, TrainingReport } from '../../../workers/finetune/types.ts';
import { keepHead } from '../../services/models/storedHeads.ts';
import { ensureConfig, newId, useDraft } from './draft.ts';

/** A run goes on behind other pages, so it lives here and not in a component. */
export interface Training {
  run: Run;
  running: boolean;
  fraction: number;
  stage: string;
  curves: Curves[];
  /** The browser would not store the run or its checkpoint. */
  unsaved: boolean;
  error?: Error;
  outcome?: TrainingReport;
}

export const useTraining = create<{ training?: Training }>(() => ({}));

let controller: AbortController | undefined;

function show(run: Run, changes: Partial<Training> = {}): void {
  const fresh = { run, running: false, fraction: 0, stage: '', curves: [], unsaved: false };
  useTraining.setState({ training: { ...fresh, ...changes } });
}

/** Ignores updates to a run that has been replaced. */
function update(run: Run, changes: Partial<Training>): void {
  useTraining.setState(({ training }) =>
    training?.run === run ? { training: { ...training, ...changes } } : {},
  );
}

function curvesIn({ tasks }: TrainingReport): Curves[] {
  return tasks.map(({ task, head, baseline }) => ({
    task: task.name,
    head: head.curve,
    baseline: baseline.curve,
    bestEpoch: head.bestEpoch,
  }));
}

export function pauseTraining(): void {
  controller?.abort();
}

export async function resumeTraining(run: Run): Promise<void> {
  pauseTraining();
  const own = (controller = new AbortController());
  update(run, { running: true, stage: 'Starting', error: undefined });
  const stored = await storeRun(run).then(
    () => true,
    () => false,
  );
  try {
    const outcome = await modelJobs.run('trainHeads', run, {
      signal: own.signal,
      onProgress({ fraction, partial }) {
        if (partial) update(run, { fraction, ...partial, unsaved: partial.unsaved || !stored });
      },
    });
    await keepHead(outcome.text);
    // The head is kept apart, so a refusal here loses only the report.
    await storeRun({ ...run, outcome }).catch(() => undefined);
    update(run, { outcome, curves: curvesIn(outcome) });
  } catch (error) {
    if (!own.signal.aborted) update(run, { error: error as Error });
  } finally {
    if (controller === own) update(run, { running: false });
  }
}

export async function discardTraining(): Promise<void> {
  pauseTraining();
  useTraining.setState({ training: undefined });
  // Storage that cannot be opened holds nothing to delete.
  await deleteRuns().catch(() => undefined);
}

export async function startTraining(tables: Tables, config: Config): Promise<void> {
  await discardTraining();
  const run = { id: newId(), tables, config };
  show(run);
  await resumeTraining(run);
}

/** Brings back the last run, paused, unless the page has been used already. */
export async function restoreTraining(): Promise<Config> {
  const stored = useDraft.getState().config ? undefined : await storedRun().catch(() => undefined);
  if (stored) {
    const { outcome, ...run } = stored;
    const { config } = await fileJobs.run('tuningConfig', run.config);
    const curves = outcome ? curvesIn(outcome) : curvesOf(await storedCheckpoint(run.id));
    show(run, { outcome, curves });
    useDraft.setState((draft) =>
      draft.config ? {} : { config, files: run.tables.files, filesId: run.tables.id },
    );
  }
  return ensureConfig();
}
