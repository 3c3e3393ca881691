import { datasetFor } from '../../analysis/training.ts';
import { makeConfig, type Config } from '../../finetune/config.ts';
import type { Dataset } from '../../finetune/data/dataset.ts';
import { readTables, type TableRows } from '../../finetune/data/tables.ts';
import type { Run, Tables } from './types.ts';

export function rowsIn({ files }: Tables): Promise<TableRows> {
  return readTables(files, async (file) => ({
    bytes: new Uint8Array(await file.arrayBuffer()),
    name: file.name,
  }));
}

export async function setUp(run: Run): Promise<{ config: Config; dataset: Dataset }> {
  // A stored run may lack settings that were added since.
  const config = makeConfig(run.config);
  return { config, dataset: datasetFor((await rowsIn(run.tables)).rows, config) };
}
