import { useMemo } from 'react';
import {
  cacheKey,
  computesUsage,
  requestFor,
  runSpec,
  satisfies,
  type MainAnalysis,
  type MainResult,
  type RunSpec,
} from '../../../analysis/request.ts';
import type { Request, Result } from '../../../analysis/types.ts';
import type { ForcedBases } from '../../../bio/constraints.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { Analysis } from '../../../inference/models/types.ts';
import { analyse } from '../../../workers/client.ts';
import { useChosenModel, useRecord, useSession } from '../state/session.ts';
import { MAIN_JOBS, storedResults } from './storedResults.ts';
import { keyOf, useJob, type JobState } from './useJob.ts';

/** One analysis of any record, by the chosen model unless another is named. Keep `record` stable. */
export function useAnalysis<A extends Analysis>(
  request: Request<A>,
  enabled = true,
): JobState<Result<A>> {
  const { analysis, record, options } = request;
  const chosen = useChosenModel(analysis).id;
  const model = request.model ?? chosen;
  return useJob({
    key: ['analysis', keyOf(record), analysis, model, options],
    run: (watch) => analyse({ ...request, model }, watch),
    enabled,
  });
}

/** The selected record's main analysis under the current settings. */
export function useRunSpec<A extends MainAnalysis>(analysis: A): RunSpec<A> {
  const chosen = useChosenModel(analysis).id;
  const region = useSession(({ settings }) => settings.region);
  const strand = useSession(({ settings }) => settings.strand);
  const span = useSession(({ settings }) => settings.span);
  return useMemo(
    () => runSpec(analysis, chosen, { region, strand, span }),
    [analysis, chosen, region, strand, span],
  );
}

export interface MainRun<A extends MainAnalysis> {
  record: SequenceRecord;
  spec: RunSpec<A>;
  constraints?: ForcedBases;
}

/** A main analysis of any record, from a stored result if there is one. */
export function useMainRun<A extends MainAnalysis>(
  { record, spec, constraints }: MainRun<A>,
  enabled = true,
): JobState<MainResult<A>> {
  const usage = useSession(({ view }) => computesUsage(spec, view.quantity === 'usage'));
  return useJob({
    // A guided fold is never saved as the record's result.
    key: [constraints ? 'guided' : MAIN_JOBS, keyOf(record), cacheKey(spec), usage, constraints],
    async run({ signal, onProgress }) {
      const stored = storedResults(record).findLast((result) => satisfies(result, spec, { usage }));
      if (stored && !constraints) return stored as unknown as MainResult<A>;
      const result = await analyse(requestFor(record, spec, { usage, constraints }), {
        signal,
        onProgress: ({ fraction, partial }) =>
          onProgress({ fraction, partial: partial && { ...partial, ...spec } }),
      });
      return { ...result, ...spec };
    },
    enabled,
  });
}

/** The plain prediction of the selected record. */
export function useMainAnalysis<A extends MainAnalysis>(analysis: A): JobState<MainResult<A>> {
  return useMainRun({ record: useRecord(), spec: useRunSpec(analysis) });
}
