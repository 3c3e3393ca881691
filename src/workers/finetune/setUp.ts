import { backboneInfo, backboneOfRun, type OpenBackbone } from '../../analysis/backbones.ts';
import type { ModelLibrary } from '../../analysis/library.ts';
import { makeConfig, type Config } from '../../finetune/config.ts';
import { prepareDataset, type Dataset } from '../../finetune/data/dataset.ts';
import { readTables, type TableRows } from '../../finetune/data/tables.ts';
import type { TrainingCheckpoint } from '../../finetune/train/checkpoint.ts';
import type { Run, Tables } from './types.ts';

export function rowsIn({ files }: Tables): Promise<TableRows> {
  return readTables(files, async (file) => ({
    bytes: new Uint8Array(await file.arrayBuffer()),
    name: file.name,
  }));
}

export async function setUp(
  run: Run,
  library: ModelLibrary,
  checkpoint?: TrainingCheckpoint,
): Promise<{ config: Config; dataset: Dataset; backbone: OpenBackbone }> {
  // A stored run may lack settings that were added since.
  const config = makeConfig(run.config);
  const { rows } = await rowsIn(run.tables);
  const dataset = prepareDataset(rows, config, backboneInfo(config.backbone).maxLength);
  return { config, dataset, backbone: await backboneOfRun(library, config, checkpoint) };
}
