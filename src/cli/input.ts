import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import type { PlacedTranscript, SequenceRecord } from '../bio/record.ts';
import { attachAnnotation } from '../formats/annotation/attach.ts';
import { checkSize } from '../formats/limits.ts';
import type { MeasurementReading } from '../formats/measurements/types.ts';
import { describeProblem } from '../formats/problem.ts';
import { readFiles, readRecords } from '../formats/read.ts';
import { listOf } from './arguments.ts';
import type { Flag, Flags } from './commands/types.ts';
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

async function readAnnotation(path: string, terminal: Terminal): Promise<PlacedTranscript[]> {
  const { bytes, name = 'The input' } = await readInput(path, terminal);
  const { annotation, records, problems, warnings } = readFiles([{ name, content: bytes }]);
  for (const warning of warnings) terminal.warn(`${name}: ${warning}`);
  for (const problem of problems) terminal.error(`${name}: ${describeProblem(problem)}`);
  if (annotation) return annotation;
  const advice = records.length > 0 ? ' It holds sequences: give it as FILE.' : '';
  throw new Error(`${name} cannot be used as annotation.${advice}`);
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
