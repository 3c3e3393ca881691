import type { PlacedTranscript } from '../../bio/record.ts';
import { isAnnotation, streamAnnotation } from '../../formats/annotation/stream.ts';
import { checkSize } from '../../formats/limits.ts';
import { toProblem } from '../../formats/problem.ts';
import { readFiles } from '../../formats/read.ts';
import { chunksOf, slicedBlob } from '../../formats/slices.ts';
import type { Problem, Reading, ReadOptions } from '../../formats/types.ts';
import type { JobHandler } from './types.ts';

/** Larger annotation may be a whole genome's, gzipped, and is read as a stream. */
const STREAMED_BYTES = 4 * 1024 * 1024;

/** The browser refuses a folder, or a file that has changed since it was chosen. */
function problemWith(file: File, error: unknown): Problem {
  return error instanceof DOMException
    ? { message: `${file.name} could not be opened. It may be a folder, or have been moved.` }
    : toProblem(error);
}

/** Pasted text, or files that were dropped together. */
export type ReadInput = string | File | File[];

export const run: JobHandler<
  ReadInput | { input: ReadInput; options: ReadOptions },
  Reading
> = async (given, { task }) => {
  const { input, options } =
    typeof given === 'object' && 'options' in given ? given : { input: given, options: {} };
  if (typeof input === 'string') return readFiles([{ name: 'The input', content: input }], options);
  const files: { name: string; content: Uint8Array }[] = [];
  const problems: Problem[] = [];
  const streamed: PlacedTranscript[][] = [];
  let size = 0;
  for (const file of [input].flat()) {
    try {
      const sliced = slicedBlob(file);
      if (file.size > STREAMED_BYTES && (await isAnnotation(sliced))) {
        const chunks = chunksOf(sliced, (fraction) => task.progress(fraction));
        streamed.push((await streamAnnotation(chunks, file.name)).transcripts);
        continue;
      }
      checkSize(file.size, file.name);
      checkSize(size + file.size, `${file.name}, with the files before it,`);
      files.push({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) });
      size += file.size;
    } catch (error) {
      problems.push(problemWith(file, error));
    }
  }
  const reading = readFiles(files, options, streamed.flat());
  return { ...reading, problems: [...problems, ...reading.problems] };
};
