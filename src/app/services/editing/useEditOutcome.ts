import { useMemo } from 'react';
import { editOutcome } from '../../../bio/outcome/edit.ts';
import type { SpliceOutcome } from '../../../bio/outcome/types.ts';
import { useRecord } from '../state/session.ts';
import { useComparisonTarget } from './useComparisonTarget.ts';
import { useFigureData } from './useFigureData.ts';

/** What the edits do to the transcript that they lie in, once both splice results are final. */
export function useEditOutcome(): SpliceOutcome | undefined {
  const record = useRecord();
  const { second } = useComparisonTarget();
  const { job, secondJob, comparison } = useFigureData('splice');
  const original = job.result;
  const mutant = second?.kind === 'mutant' && secondJob?.status === 'done' ? comparison : undefined;
  return useMemo(() => {
    if (!original || !mutant?.sequence) return undefined;
    const scores = { ref: original.value.score, alt: mutant.data.score };
    return editOutcome(record, mutant.sequence, original.strand, scores)?.outcome;
  }, [record, original, mutant]);
}
