import { useMemo } from 'react';
import type { Options } from '../../../../analysis/types.ts';
import { correspondingPositions } from '../../../../bio/correspondence.ts';
import type { SequenceRecord } from '../../../../bio/record.ts';
import type { Range } from '../../../../bio/sequence.ts';
import { findModel, modelsFor } from '../../../../inference/models/catalogue.ts';
import { useAnalysis, type MainAnalysis, type MainResult } from '../../../services/jobs/useAnalysis.ts';
import type { JobState } from '../../../services/jobs/useJob.ts';
import { partOf } from '../../../../bio/region.ts';
import { useRecord, useSession } from '../../../services/state/session.ts';
import type { ForcedBases } from '../../../services/editing/state.ts';

/** One side of a figure: a run of a main analysis with something changed. */
export interface Side {
  record: SequenceRecord;
  region: Range | null;
  model: string;
  /** In the region's own positions. */
  constraints?: ForcedBases;
}

/** The forced bases that a side has, or nothing if it has none of them. */
export function constraintsFor(
  forced: ForcedBases,
  region: Range | null,
  alignment?: Int32Array,
): ForcedBases | undefined {
  const { start = 0, end = Infinity } = region ?? {};
  const [paired, unpaired] = [forced.paired, forced.unpaired].map((positions) =>
    correspondingPositions(positions, alignment)
      .filter((at) => at >= start && at < end)
      .map((at) => at - start),
  );
  return paired.length + unpaired.length > 0 ? { paired, unpaired } : undefined;
}

/** The model itself if it can be given forced bases, and otherwise the bundled engine. */
export function engineFor(model: string): string {
  if (findModel(model)?.foldingEngine) return model;
  return modelsFor('structure').find(({ foldingEngine }) => foldingEngine)?.id ?? model;
}

/** Runs a side under the main figures' settings. Without a side there is no job. */
export function useSide<A extends MainAnalysis>(
  analysis: A,
  side?: Side,
): JobState<MainResult<A>> | undefined {
  const own = useRecord();
  const splice = analysis === 'splice';
  const strand = useSession(({ settings }) => (splice ? settings.strand : '+'));
  const usage = useSession(({ view }) => splice && view.quantity === 'usage');
  const options = splice
    ? { strand, usage }
    : side?.constraints && { constraints: side.constraints };
  const job = useAnalysis(
    {
      analysis,
      record: side ? partOf(side.record, side.region) : own,
      model: side?.model,
      options: options as Options[A] | undefined,
    },
    side !== undefined,
  );
  const result = useMemo(
    () => side && job.result && { ...job.result, chosen: side.model, region: side.region, strand },
    [job.result, side, strand],
  );
  return side && { ...job, result, partial: undefined };
}
