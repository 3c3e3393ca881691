import type { Options, Request, Result } from '../../../analysis/types.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { Range, Strand } from '../../../bio/sequence.ts';
import type { SavedResult } from '../../../formats/project.ts';
import type { Analysis } from '../../../inference/models/types.ts';
import { analyse } from '../../../workers/client.ts';
import { sliceRecord } from '../../../bio/region.ts';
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

export type MainAnalysis = SavedResult['analysis'];

/** With a `region`, the value covers only that, and its positions count from the region's start. */
export interface MainResult<A extends MainAnalysis> extends Result<A> {
  chosen: string;
  region: Range | null;
  strand: Strand;
}

function findStored(
  record: SequenceRecord,
  analysis: MainAnalysis,
  asked: Pick<SavedResult, 'chosen' | 'region' | 'strand'>,
  usage: boolean,
): SavedResult | undefined {
  return storedResults(record).findLast(
    (result) =>
      result.analysis === analysis &&
      result.chosen === asked.chosen &&
      result.strand === asked.strand &&
      result.region?.start === asked.region?.start &&
      result.region?.end === asked.region?.end &&
      (!usage || (result.analysis === 'splice' && result.value.usage)),
  );
}

/** What the main figures show: the selected record under the current settings. */
export function useMainAnalysis<A extends MainAnalysis>(analysis: A): JobState<MainResult<A>> {
  const record = useRecord();
  const { id: chosen, info } = useChosenModel(analysis);
  const splice = analysis === 'splice';
  const region = useSession(({ settings }) => (splice ? null : settings.region));
  const strand = useSession(({ settings }) => (splice ? settings.strand : '+'));
  // A published model needs more networks for usage, so it is asked only when usage is shown.
  const usage = useSession(
    ({ view }) => splice && (info?.origin === 'bundled' || view.quantity === 'usage'),
  );
  const asked = { chosen, region, strand };

  return useJob({
    key: [MAIN_JOBS, keyOf(record), analysis, asked, usage],
    async run({ signal, onProgress }) {
      const stored = findStored(record, analysis, asked, usage);
      if (stored) return stored as unknown as MainResult<A>;
      const result = await analyse(
        {
          analysis,
          record: region ? sliceRecord(record, region) : record,
          model: chosen,
          options: (splice ? { strand, usage } : {}) as Options[A],
        },
        {
          signal,
          onProgress: ({ fraction, partial }) =>
            onProgress({ fraction, partial: partial && { ...partial, ...asked } }),
        },
      );
      return { ...result, ...asked };
    },
  });
}
