import { useMemo } from 'react';
import { applyEdits, nameEdit, type Edit } from '../../../bio/edits.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { fileJobs } from '../../../workers/client.ts';
import type { MainAnalysis } from '../jobs/useAnalysis.ts';
import { keyOf, useJob, type Job } from '../jobs/useJob.ts';
import { useFeatureState } from '../state/featureState.ts';
import { useRecord, useSession } from '../state/session.ts';
import { EDITS, RIVAL } from './state.ts';

/** What the selected record's results are compared with. */
export type Second =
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
const mutants = new WeakMap<Edit[], { of: SequenceRecord; second: Second }>();

function mutantOf(of: SequenceRecord, edits: Edit[]): Second {
  const known = mutants.get(edits);
  if (known?.of === of) return known.second;
  const { sequence, alignment } = applyEdits(of.sequence, edits);
  const name =
    edits.length > MOST_NAMED
      ? `Mutant (${edits.length} edits)`
      : edits.map((edit) => nameEdit(of.sequence, edit)).join(' + ');
  const record = { id: `${of.id}_${name.replaceAll(' ', '')}`, sequence, warnings: [] };
  const second: Second = { kind: 'mutant', name, record, alignment };
  mutants.set(edits, { of, second });
  return second;
}

export interface SecondState {
  second?: Second;
  /** Aligns another record, which is no `second` until this is done. */
  aligning: Job<unknown>;
  /** Why a comparison that a link asks for cannot be made. */
  problem?: string;
}

export function useSecond(): SecondState {
  const record = useRecord();
  const edits = useFeatureState(EDITS);
  const rival = useFeatureState(RIVAL);
  const other = useSession(({ records, selected }) => {
    if (!rival || !('record' in rival) || rival.record === selected) return undefined;
    const found = records.at(rival.record);
    return found?.id === rival.id ? found : undefined;
  });
  const aligning = useJob<Int32Array>({
    key: ['correspondence', keyOf(record), other && keyOf(other)],
    run: (watch) => fileJobs.run('correspondence', [record.sequence, other?.sequence ?? ''], watch),
    enabled: other !== undefined,
  });
  const alignment = aligning.result;

  const found = useMemo((): Omit<SecondState, 'aligning'> => {
    if (rival && 'model' in rival)
      return {
        second: { kind: 'model', name: findModel(rival.model)?.name ?? rival.model, ...rival },
      };
    if (other)
      return { second: alignment && { kind: 'record', name: other.id, record: other, alignment } };
    if (rival) return { problem: `The record “${rival.id}” is not here to compare with.` };
    if (edits.some(({ end }) => end > record.sequence.length))
      return { problem: 'The edits lie beyond the end of this record.' };
    return edits.length > 0 ? { second: mutantOf(record, edits) } : {};
  }, [record, edits, rival, other, alignment]);
  return { ...found, aligning };
}
