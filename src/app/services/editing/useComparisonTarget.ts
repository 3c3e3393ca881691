import { useMemo } from 'react';
import type { MainAnalysis } from '../../../analysis/request.ts';
import { applyEdits, nameEdit, type Edit } from '../../../bio/edits.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { fileJobs } from '../../../workers/client.ts';
import { keyOf, useJob, type JobState } from '../jobs/useJob.ts';
import { useFeatureState } from '../state/featureState.ts';
import { useRecord, useSession } from '../state/session.ts';
import { COMPARE_WITH, EDITS } from './state.ts';

/** What the selected record's results are compared with. */
export type ComparisonTarget =
  | {
      kind: 'mutant' | 'record';
      name: string;
      record: SequenceRecord;
      /** For each of its bases, the position in the selected record, or -1. */
      alignment: Int32Array;
    }
  | { kind: 'model'; name: string; analysis: MainAnalysis; model: string };

const MOST_NAMED = 3;

/** Every figure must be given the same mutant record, or each would start a job of its own. */
const mutants = new WeakMap<Edit[], { of: SequenceRecord; second: ComparisonTarget }>();

function mutantOf(of: SequenceRecord, edits: Edit[]): ComparisonTarget {
  const known = mutants.get(edits);
  if (known?.of === of) return known.second;
  const { sequence, alignment } = applyEdits(of.sequence, edits);
  const name =
    edits.length > MOST_NAMED
      ? `Mutant (${edits.length} edits)`
      : edits.map((edit) => nameEdit(of.sequence, edit)).join(' + ');
  const record = { id: `${of.id}_${name.replaceAll(' ', '')}`, sequence, warnings: [] };
  const second: ComparisonTarget = { kind: 'mutant', name, record, alignment };
  mutants.set(edits, { of, second });
  return second;
}

export interface ComparisonState {
  second?: ComparisonTarget;
  /** Aligns another record, which is no `second` until this is done. */
  aligning: JobState<unknown>;
  /** Why a comparison that a link asks for cannot be made. */
  problem?: string;
}

export function useComparisonTarget(): ComparisonState {
  const record = useRecord();
  const edits = useFeatureState(EDITS);
  const compareWith = useFeatureState(COMPARE_WITH);
  const other = useSession(({ records, selected }) => {
    if (!compareWith || !('record' in compareWith) || compareWith.record === selected)
      return undefined;
    const found = records.at(compareWith.record);
    return found?.id === compareWith.id ? found : undefined;
  });
  const aligning = useJob<Int32Array>({
    key: ['correspondence', keyOf(record), other && keyOf(other)],
    run: (watch) => fileJobs.run('correspondence', [record.sequence, other?.sequence ?? ''], watch),
    enabled: other !== undefined,
  });
  const alignment = aligning.result;

  const found = useMemo((): Omit<ComparisonState, 'aligning'> => {
    if (compareWith && 'model' in compareWith)
      return {
        second: {
          kind: 'model',
          name: findModel(compareWith.model)?.name ?? compareWith.model,
          ...compareWith,
        },
      };
    if (other)
      return { second: alignment && { kind: 'record', name: other.id, record: other, alignment } };
    if (compareWith)
      return { problem: `The record “${compareWith.id}” is not here to compare with.` };
    if (edits.some(({ end }) => end > record.sequence.length))
      return { problem: 'The edits lie beyond the end of this record.' };
    return edits.length > 0 ? { second: mutantOf(record, edits) } : {};
  }, [record, edits, compareWith, other, alignment]);
  return { ...found, aligning };
}
