import { backboneOfRun } from '../../analysis/backbones.ts';
import { writeHeadFile } from '../../finetune/head/file.ts';
import { headsAt } from '../../finetune/train/train.ts';
import { setUp } from '../finetune/setUp.ts';
import { storedCheckpoint } from '../finetune/storage.ts';
import type { Run } from '../finetune/types.ts';
import type { JobHandler } from './types.ts';

/** The head file of a run's best or latest epoch so far. */
export const run: JobHandler<{ run: Run; which: 'best' | 'latest' }, string> = async (
  input,
  { library, task },
) => {
  const checkpoint = await storedCheckpoint(input.run.id);
  if (!checkpoint) throw new Error('This browser holds no checkpoint of the run.');
  const { config, dataset } = await setUp(input.run);
  const backbone = await backboneOfRun(await library(), config, checkpoint);
  return writeHeadFile(await headsAt(checkpoint, input.which, { config, dataset, backbone }, task));
};
