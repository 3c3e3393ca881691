import { OUTCOME_DISTANCE } from '../../../bio/outcome/types.ts';
import type { VariantRow } from '../../../bio/variant.ts';
import type { VariantResults } from '../../../bio/variantEffect.ts';
import { modelJobs } from '../../../workers/client.ts';
import { keyOf, useJob, type JobState } from '../../services/jobs/useJob.ts';
import { useChosenModel, useSession } from '../../services/state/session.ts';
import { useVariantOptions } from './state.ts';

/** Over this many scored positions, a list leaves its tracks out, and one variant is drawn at a time. */
const MAX_TRACK_POSITIONS = 25_000;
/** A list up to this long is known by its content, so that typing it again finds its result. */
const MAX_SPELLED_ROWS = 100;

export interface Scoring {
  enabled?: boolean;
  /** The files of a genome to score on, in place of the open records. */
  genome?: File[];
}

/** Scores rows under the current settings. Keep a long `rows` stable. */
export function useVariants(
  rows: readonly VariantRow[],
  { enabled = true, genome }: Scoring = {},
): JobState<VariantResults> {
  const records = useSession((session) => session.records);
  const defaultRecord = useSession((session) => session.selected);
  const model = useChosenModel('splice').id;
  const options = useVariantOptions();
  const positions = rows.length * (2 * Math.max(options.distance ?? 0, OUTCOME_DISTANCE) + 1);
  // On a genome, each variant's tracks bring their gene's sequence with them.
  const tracks = rows.length === 1 || (!genome && positions <= MAX_TRACK_POSITIONS);
  const settings = { model, options, defaultRecord, tracks };
  return useJob({
    key: [
      'variants',
      keyOf(genome ?? records),
      rows.length > MAX_SPELLED_ROWS ? keyOf(rows) : rows,
      settings,
    ],
    run: (watch) =>
      modelJobs.run(
        'variants',
        { records: genome ? [] : records, genome, rows, ...settings },
        watch,
      ),
    enabled: enabled && rows.length > 0,
  });
}
