import { checkSize } from '../../formats/limits.ts';
import { toProblem } from '../../formats/problem.ts';
import { readRecords } from '../../formats/read.ts';
import type { Reading } from '../../formats/types.ts';
import type { Job } from './types.ts';

export const run: Job<string | File, Reading> = async (input) => {
  if (typeof input === 'string') return readRecords(input);
  try {
    checkSize(input.size, input.name);
    return readRecords(new Uint8Array(await input.arrayBuffer()), input.name);
  } catch (error) {
    // The browser refuses a folder, or a file that has changed since it was chosen.
    const problem =
      error instanceof DOMException
        ? { message: `${input.name} could not be opened. It may be a folder, or have been moved.` }
        : toProblem(error);
    return { records: [], problems: [problem], warnings: [] };
  }
};
