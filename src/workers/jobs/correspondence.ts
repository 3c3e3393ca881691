import { correspondence } from '../../bio/correspondence.ts';
import { encode } from '../../bio/sequence.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<[string, string], Int32Array> = async ([first, second], { task }) => {
  await task.progress(0);
  return correspondence(encode(first), encode(second));
};
