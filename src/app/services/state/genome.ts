import { create } from 'zustand';
import type { SequenceRecord } from '../../../bio/record.ts';

export interface OpenGenome {
  /** Its sequence, indexes and annotation. They are read by slices, and are in no link or project. */
  files: File[];
  /** Those without the annotation. */
  sequenceFiles: File[];
  name: string;
  assembly?: string;
  transcripts: number;
  /** The part of it that is open as a record. */
  record?: SequenceRecord;
}

/** While a genome is open, variants are scored on it. */
export const useGenome = create<OpenGenome | null>(() => null);
