import type { Config } from '../finetune/config.ts';
import { prepareDataset, type Dataset } from '../finetune/data/dataset.ts';
import type { TableRows } from '../finetune/data/tables.ts';
import { writeHeadFile } from '../finetune/head/file.ts';
import { train, type TrainOptions, type TrainResult } from '../finetune/train/train.ts';
import { modelOf } from '../formats/export/values.ts';
import { backboneInfo, backboneOfRun } from './backbones.ts';
import { ModelLibrary } from './library.ts';

export interface TrainedHeads extends Omit<TrainResult, 'heads'> {
  /** The head file. */
  text: string;
  /** `id@version` of the backbone. */
  backbone: string;
}

export function datasetFor(rows: TableRows['rows'], config: Config): Dataset {
  return prepareDataset(rows, config, backboneInfo(config.backbone).maxLength);
}

/** Trains a head for each of the dataset's tasks, and tests it beside a k-mer baseline. */
export async function trainHeads(
  library: ModelLibrary,
  dataset: Dataset,
  config: Config,
  options: TrainOptions = {},
): Promise<TrainedHeads> {
  const backbone = await backboneOfRun(library, config, options.resume);
  const { heads, ...report } = await train(dataset, backbone, config, options);
  const warnings = [...report.warnings, ...backbone.warnings];
  return {
    backbone: modelOf({ model: backbone }),
    ...report,
    warnings,
    text: writeHeadFile(heads),
  };
}
