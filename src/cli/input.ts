import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { PlacedTranscript, SequenceRecord } from '../bio/record.ts';
import { attachAnnotation } from '../formats/annotation/attach.ts';
import { streamAnnotation } from '../formats/annotation/stream.ts';
import { checkSize } from '../formats/limits.ts';
import type { MeasurementReading } from '../formats/measurements/types.ts';
import { describeProblem } from '../formats/problem.ts';
import { readRecords } from '../formats/read.ts';
import { wholeOf } from '../formats/unpackStream.ts';
import { listOf } from './arguments.ts';
import type { Flag, Flags } from './commands/types.ts';
import { progressOf, type Terminal } from './terminal.ts';

const CHUNK_BYTES = 1024 * 1024;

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

export const nameOf = (path: string): string | undefined =>
  path === '-' ? undefined : basename(path);

/** Whether it can be read twice or by position, as a pipe cannot. */
export async function isRegularFile(path: string): Promise<boolean> {
  return path !== '-' && ((await stat(path).catch(() => undefined))?.isFile() ?? false);
}

/** A file's bytes as they come, or standard input's for `-`. With `doing`, progress is shown. */
export async function* streamInput(
  path: string,
  terminal: Terminal,
  doing?: string,
): AsyncGenerator<Uint8Array, void> {
  if (path === '-') return yield* terminal.stdin as AsyncIterable<Uint8Array, void>;
  try {
    const { size } = await stat(path);
    const stream = createReadStream(path, { highWaterMark: CHUNK_BYTES });
    for await (const chunk of stream as AsyncIterable<Uint8Array>) {
      if (doing && size > CHUNK_BYTES)
        await progressOf(terminal, `${doing} ${basename(path)}`).progress(stream.bytesRead / size);
      yield chunk;
    }
  } catch (cause) {
    const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new Error(`${path} cannot be read: ${reason}.`, { cause }) : cause;
  }
}

/** A file's bytes, or standard input's for `-`. Refuses what is over the size limit. */
export async function readInput(path: string, terminal: Terminal): Promise<Input> {
  const name = nameOf(path);
  if (await isRegularFile(path)) checkSize((await stat(path)).size, name);
  return { bytes: await wholeOf(streamInput(path, terminal), name), name };
}

export const ANNOTATION_FLAG: Flag = {
  value: 'FILE',
  list: true,
  help: "Transcripts for the file's records, as BED, GFF3 or GTF",
};

export const LINES_FLAGS = {
  'separate-lines': { value: '', help: 'Take each bare line of FILE as a sequence of its own' },
} satisfies Record<string, Flag>;

export const COLUMN_FLAG: Flag = {
  value: 'NAME',
  help: 'The column or track that holds the reactivity, by name or by number from 1',
};

/** A reading's problems in words. Where a column must be chosen, they say how. */
export function describeProblems({ problems, columns }: MeasurementReading): string[] {
  const advice = columns ? ' Choose one with --column.' : '';
  return problems.map((problem) => describeProblem(problem) + advice);
}

/** A file of any size. Throws if any of it cannot be read. */
export async function readAnnotation(
  path: string,
  terminal: Terminal,
): Promise<PlacedTranscript[]> {
  const { transcripts, warnings } = await streamAnnotation(
    streamInput(path, terminal, 'Reading'),
    nameOf(path),
  );
  for (const warning of warnings) terminal.warn(warning);
  return transcripts;
}

/**
 * The records that can be read, with the transcripts of the files in `--annotation`. Those that
 * cannot are reported as errors.
 */
export async function readSequences(
  path: string,
  terminal: Terminal,
  flags: Flags<'annotation' | 'separate-lines'> = {},
): Promise<SequenceRecord[]> {
  const { bytes, name } = await readInput(path, terminal);
  const separateLines = flags['separate-lines'] !== undefined;
  const { records, problems, warnings, joinedLines } = readRecords(bytes, name, { separateLines });
  if (joinedLines)
    terminal.warn('Bare lines were joined. --separate-lines keeps those of FILE apart.');
  for (const warning of warnings) terminal.warn(warning);
  for (const problem of problems) terminal.error(describeProblem(problem));
  if (!flags.annotation) return records;

  const files: PlacedTranscript[][] = [];
  for (const each of listOf(flags.annotation)) files.push(await readAnnotation(each, terminal));
  const annotated = attachAnnotation(records, files.flat());
  for (const warning of annotated.warnings) terminal.warn(warning);
  return annotated.records;
}
