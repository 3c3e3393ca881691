import type { Result } from '../../../analysis/types.ts';
import type { JobState } from '../../services/jobs/useJob.ts';
import { describeModel } from '../models/ModelNote.tsx';

export type Provenance = Partial<Pick<Result, 'model' | 'warnings'>>;

export const isBusy = (job?: JobState<unknown>): boolean =>
  job?.status === 'queued' || job?.status === 'running';

/** A second result's note that differs from the first's only in its numbers says nothing new. */
function mergeWarnings(first: string[] = [], second: string[] = []): string[] {
  const gist = (warning: string): string => warning.replace(/[\d,]+/g, '');
  return [...first, ...second.filter((warning) => !first.map(gist).includes(gist(warning)))];
}

/** The models and notes of a result and of one that it is compared with, and a line that names them. */
export function provenanceOf(
  first: Provenance = {},
  second: Provenance = {},
  detail?: string,
): { models: Result['model'][]; warnings: string[]; line?: string } {
  const named = [first, second].flatMap(({ model }) => (model ? [[model.id, model] as const] : []));
  const models = [...new Map(named).values()];
  const line = [models.map(describeModel).join(' against '), detail].filter(Boolean).join(' · ');
  return {
    models,
    warnings: mergeWarnings(first.warnings, second.warnings),
    line: line || undefined,
  };
}
