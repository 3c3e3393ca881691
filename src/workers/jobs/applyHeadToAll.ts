import { messageOf } from '../../analysis/errors.ts';
import { openHeads, readHeads, type HeadResult } from '../../analysis/heads.ts';
import { endsRun } from '../../analysis/request.ts';
import { subtask } from '../../inference/task.ts';
import type { JobHandler } from './types.ts';

/** The sequence-level predictions of each sequence, or why it has none. */
export const run: JobHandler<
  { text: string; sequences: string[] },
  (HeadResult | string)[]
> = async ({ text, sequences }, { library, task }) => {
  const { id, set } = await readHeads(text);
  const heads = set.heads.filter((head) => head.task.level === 'sequence');
  const analysis = await openHeads(await library(), { id, set: { ...set, heads } });
  const results: (HeadResult | string)[] = [];
  try {
    for (const [index, sequence] of sequences.entries()) {
      const result = analysis.run(sequence, subtask(task, index, sequences.length));
      results.push(
        await result.catch((error: unknown) => {
          if (endsRun(error)) throw error;
          return messageOf(error);
        }),
      );
    }
  } finally {
    await analysis.release();
  }
  return results;
};
