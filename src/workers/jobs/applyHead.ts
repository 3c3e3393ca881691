import { openHeads, readHeads, type HeadResult } from '../../analysis/heads.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<{ text: string; sequence: string }, HeadResult> = async (
  { text, sequence },
  { library, task },
) => {
  const analysis = await openHeads(await library(), await readHeads(text));
  try {
    return await analysis.run(sequence, task);
  } finally {
    await analysis.release();
  }
};
