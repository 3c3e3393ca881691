import { defaultModel, modelsFor } from '../inference/models/catalogue.ts';
import type { Analysis, ModelInfo } from '../inference/models/types.ts';
import { AnalysisError } from './errors.ts';
import { nucleotides, tooLong } from './limits.ts';
import { METHODS } from './methods/table.ts';

/** The analysis's model of that id, or its default. */
export function modelInfo<A extends Analysis>(analysis: A, id?: string): ModelInfo<A> {
  if (id === undefined) return defaultModel(analysis);
  const models = modelsFor(analysis);
  const info = models.find((model) => model.id === id);
  if (info) return info;
  throw new AnalysisError(
    `There is no ${analysis} model "${id}". Choose from ${models.map((m) => m.id).join(', ')}.`,
    { kind: 'unknown-model', model: id },
  );
}

/** The model to run on this many bases. Refuses what is too long before any memory is taken. */
export function chooseModel<A extends Analysis>(
  analysis: A,
  id: string | undefined,
  length: number,
): { info: ModelInfo<A>; warnings: string[] } {
  const asked = modelInfo(analysis, id);
  if (length === 0) throw new AnalysisError('The sequence is empty.', { kind: 'empty' });
  if (length <= asked.maxLength) return { info: asked, warnings: [] };

  const { title, fallback } = METHODS[analysis];
  const info = fallback ? modelInfo(analysis, fallback.model) : asked;
  if (!fallback || length > info.maxLength) {
    throw tooLong(title, { analysis, length, limit: Math.max(asked.maxLength, info.maxLength) });
  }
  const takeover = `${asked.name} takes up to ${nucleotides(asked.maxLength)}, so ${info.name} ran instead.`;
  return { info, warnings: [`${takeover} ${fallback.caveat}`] };
}
