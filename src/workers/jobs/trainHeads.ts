import { trainHeads } from '../../analysis/training.ts';
import { curvesOf, type Curves } from '../../finetune/train/curves.ts';
import { setUp } from '../finetune/setUp.ts';
import { storeCheckpoint, storedCheckpoint } from '../finetune/storage.ts';
import type { Run, TrainingReport } from '../finetune/types.ts';
import type { JobHandler } from './types.ts';

export interface TrainingProgress {
  stage: string;
  curves: Curves[];
  /** The browser refused the latest checkpoint. */
  unsaved: boolean;
}

/** Carries on from the run's checkpoint, if it has one, so a pause and a crash both lose little. */
export const run: JobHandler<Run, TrainingReport, TrainingProgress> = async (
  input,
  { library, task },
) => {
  const resume = await storedCheckpoint(input.id).catch(() => undefined);
  const { config, dataset } = await setUp(input);
  const live = { curves: curvesOf(resume), unsaved: false };
  return trainHeads(await library(), dataset, config, {
    resume,
    task: {
      progress: (fraction, stage) =>
        task.progress(fraction, stage && (() => ({ ...live, stage: stage() }))),
    },
    async onEpoch(_, checkpoint) {
      live.curves = curvesOf(checkpoint);
      live.unsaved = await storeCheckpoint(input.id, checkpoint).then(
        () => false,
        () => true,
      );
    },
  });
};
