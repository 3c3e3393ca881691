import { MAIN_ANALYSES } from '../analysis/request.ts';
import { ANALYSES, CATALOGUE, defaultModel } from '../inference/models/catalogue.ts';
import type { Analysis, ModelInfo } from '../inference/models/types.ts';
import { listOf, oneOf, UsageError } from './arguments.ts';

/** The model for each analysis that `--analysis` and `--model` ask for. */
export function planModels(
  flags: { analysis?: string; model?: string },
  defaults: readonly Analysis[] = MAIN_ANALYSES,
): ModelInfo[] {
  const ids = CATALOGUE.map(({ id }) => id);
  const named = listOf(flags.model).map((id) => CATALOGUE[ids.indexOf(oneOf('model', id, ids))]);
  const asked = listOf(flags.analysis).map((name) => oneOf('analysis', name, ANALYSES));

  for (const info of named) {
    const first = named.find(({ analysis }) => analysis === info.analysis) ?? info;
    if (first !== info) {
      throw new UsageError(
        `${first.id} and ${info.id} are both ${info.analysis} models: name one.`,
      );
    }
    if (asked.length > 0 && !asked.includes(info.analysis)) {
      throw new UsageError(
        `${info.id} is a ${info.analysis} model, but --analysis leaves that out.`,
      );
    }
  }
  if (asked.length === 0 && named.length > 0) return named;
  return (asked.length > 0 ? asked : defaults).map(
    (analysis) => named.find((info) => info.analysis === analysis) ?? defaultModel(analysis),
  );
}
