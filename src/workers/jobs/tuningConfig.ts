import { backboneInfo } from '../../analysis/backbones.ts';
import {
  configFromYaml,
  configToYaml,
  makeConfig,
  type Config,
  type ConfigInput,
} from '../../finetune/config.ts';
import { checkSize } from '../../formats/limits.ts';
import { describeProblem, FormatError, toProblem } from '../../formats/problem.ts';
import { decodeText } from '../../formats/text.ts';
import type { JobHandler } from './types.ts';

async function read(file: File): Promise<Config> {
  checkSize(file.size, file.name);
  try {
    return configFromYaml(decodeText(new Uint8Array(await file.arrayBuffer()), file.name).text);
  } catch (error) {
    throw new FormatError(describeProblem(toProblem(error)));
  }
}

/** A YAML file or some settings, checked and completed. */
export const run: JobHandler<File | ConfigInput, { config: Config; yaml: string }> = async (
  input,
) => {
  const config = input instanceof File ? await read(input) : makeConfig(input);
  backboneInfo(config.backbone);
  return { config, yaml: configToYaml(config) };
};
