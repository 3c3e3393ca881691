import type { ReactNode } from 'react';
import { formatCount } from '../../../../bio/format.ts';
import { failureOf } from '../../../../workers/client.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { isBusy } from '../../../components/figure/provenance.ts';
import type { JobState } from '../../../services/jobs/useJob.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import {
  setRegion,
  useChosenModel,
  useRecord,
  useSession,
} from '../../../services/state/session.ts';
import { isOpen, LAYOUT } from '../track/layout.ts';

function FoldInView({ limit }: { limit: number }): ReactNode {
  const range = useSession(({ view }) => view.range);
  if (!range || range.end - range.start > limit)
    return `Zoom in to ${formatCount(limit)} nt or fewer to fold that part.`;
  return <Button onClick={() => setRegion(range)}>Fold the range in view</Button>;
}

/**
 * Three figures show the structure, and the first that is open reports on its job. This is what
 * another says in the meantime, or nothing if it is that first one.
 */
export function useWaiting(id: 'drawing' | 'contacts', job: JobState<unknown>): ReactNode {
  const layout = useFeatureState(LAYOUT);
  const { length } = useRecord().sequence;
  const spliceLimit = useChosenModel('splice').info?.maxLength ?? Infinity;
  if (!isOpen('arcs', layout) && (id === 'drawing' || !isOpen('drawing', layout))) return undefined;
  const failure = job.error && failureOf(job.error);
  if (id === 'drawing' && failure?.kind === 'too-long' && length <= spliceLimit)
    return <FoldInView limit={failure.limit} />;
  return isBusy(job) ? 'Folding…' : 'There is no structure to show.';
}
