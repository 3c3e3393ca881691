import { GenomeReference } from '../analysis/genomeReference.ts';
import { streamAnnotation } from '../formats/annotation/stream.ts';
import { findGenome, openGenome } from '../formats/genome/open.ts';
import { FormatError } from '../formats/problem.ts';
import { chunksOf, slicedBlob } from '../formats/slices.ts';
import { subtask, type Task } from '../inference/task.ts';

interface Opened {
  reference: GenomeReference;
  transcripts: number;
  warnings: string[];
}

let last: { key: string; opened: Opened } | undefined;

async function open(files: readonly File[], task: Task<never>): Promise<Opened> {
  const { genome, others } = await findGenome(files.map(slicedBlob));
  if (!genome) throw new FormatError('None of these files is a genome.');
  const progress = (step: number) => (fraction: number) =>
    subtask(task, step, others.length + 1).progress(fraction);
  const sequence = await openGenome(genome, progress(0));
  const readings = [];
  for (const [k, file] of others.entries())
    readings.push(await streamAnnotation(chunksOf(file, progress(k + 1)), file.name));
  const transcripts = readings.flatMap((reading) => reading.transcripts);
  return {
    reference: new GenomeReference(sequence, transcripts),
    transcripts: transcripts.length,
    warnings: readings.flatMap(({ warnings }) => warnings),
  };
}

/** A genome's files, opened once for all the jobs that name them. Those that are not the genome are its annotation. */
export async function genomeOf(files: readonly File[], task: Task<never>): Promise<Opened> {
  const key = JSON.stringify(
    files.map(({ name, size, lastModified }) => [name, size, lastModified]),
  );
  if (last?.key === key) return last.opened;
  last = undefined;
  const opened = await open(files, task);
  last = { key, opened };
  return opened;
}
