import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import type { SequenceRecord } from '../bio/record.ts';
import { checkSize } from '../formats/limits.ts';
import { describeProblem } from '../formats/problem.ts';
import { readRecords } from '../formats/read.ts';
import type { Terminal } from './terminal.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export interface Input {
  bytes: Uint8Array;
  /** Absent for standard input. */
  name?: string;
}

async function collect(stream: Readable, name?: string): Promise<Input> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length), name);
    chunks.push(chunk);
  }
  return { bytes: Buffer.concat(chunks), name };
}

/** A file's bytes, or standard input's for `-`. Refuses what is over the size limit. */
export async function readInput(path: string, terminal: Terminal): Promise<Input> {
  if (path === '-') return collect(terminal.stdin);
  try {
    checkSize((await stat(path)).size, basename(path));
    return await collect(createReadStream(path), basename(path));
  } catch (cause) {
    const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new Error(`${path} cannot be read: ${reason}.`, { cause }) : cause;
  }
}

/** The records that can be read. Those that cannot are reported as errors. */
export async function readSequences(path: string, terminal: Terminal): Promise<SequenceRecord[]> {
  const { bytes, name } = await readInput(path, terminal);
  const { records, problems, warnings } = readRecords(bytes, name);
  for (const warning of warnings) terminal.warn(warning);
  for (const problem of problems) terminal.error(describeProblem(problem));
  return records;
}
