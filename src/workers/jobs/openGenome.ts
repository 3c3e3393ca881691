import { genomeOf } from '../genomeCache.ts';
import type { JobHandler } from './types.ts';

export interface GenomeSummary {
  name: string;
  assembly?: string;
  transcripts: number;
  warnings: string[];
}

export const run: JobHandler<File[], GenomeSummary> = async (files, { task }) => {
  const { reference, transcripts, warnings } = await genomeOf(files, task);
  return { name: reference.genome.name, assembly: reference.assembly, transcripts, warnings };
};
