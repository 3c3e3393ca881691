import { dirname, resolve } from 'node:path';
import { backboneInfo } from '../analysis/backbones.ts';
import { messageOf } from '../analysis/errors.ts';
import { datasetFor } from '../analysis/training.ts';
import { configFromYaml, type Config } from '../finetune/config.ts';
import type { Dataset } from '../finetune/data/dataset.ts';
import { readTables } from '../finetune/data/tables.ts';
import { describeProblem, FormatError, toProblem } from '../formats/problem.ts';
import { decodeText } from '../formats/text.ts';
import { UsageError } from './arguments.ts';
import { readInput } from './input.ts';
import type { Terminal } from './terminal.ts';

async function readConfig(path: string, overrides: string[], terminal: Terminal): Promise<Config> {
  const { bytes, name } = await readInput(path, terminal);
  try {
    const config = configFromYaml(decodeText(bytes, name).text, overrides);
    backboneInfo(config.backbone);
    return config;
  } catch (cause) {
    const message =
      cause instanceof FormatError ? describeProblem(toProblem(cause)) : messageOf(cause);
    throw new UsageError(message, { cause });
  }
}

/** A config and its tables, whose paths start from `folder`, or else from the config's own. */
export async function readTraining(
  path: string,
  { folder = dirname(path), overrides = [] }: { folder?: string; overrides?: string[] },
  terminal: Terminal,
): Promise<{ config: Config; dataset: Dataset }> {
  const config = await readConfig(path, overrides, terminal);
  const { data } = config;
  if (data === undefined) throw new UsageError('The config names no table. Add "data: FILE".');
  const { rows, problems, warnings } = await readTables(
    typeof data === 'string' ? { train: data } : data,
    (file) => readInput(resolve(folder, file), terminal),
  );
  for (const problem of problems) terminal.error(problem);
  const dataset = datasetFor(rows, config);
  for (const warning of [...warnings, ...dataset.warnings]) terminal.warn(warning);
  return { config, dataset };
}
