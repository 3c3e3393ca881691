import { readRecords } from '../../formats/read.ts';
import type { Reading } from '../../formats/types.ts';
import type { Job } from './types.ts';

export const run: Job<string | File, Reading> = async (input) =>
  typeof input === 'string'
    ? readRecords(input)
    : readRecords(new Uint8Array(await input.arrayBuffer()), input.name);
