import type { PlacedTranscript } from '../../bio/record.ts';
import { Collector } from '../collector.ts';
import { detectFormat } from '../detect.ts';
import { streamLines } from '../lineStream.ts';
import { openInput } from '../open.ts';
import { describeProblem, FormatError } from '../problem.ts';
import { chunksOf, type SlicedFile } from '../slices.ts';
import { linesOf, type Line } from '../text.ts';
import { peek, wholeOf } from '../unpackStream.ts';
import { bedReader } from './bed.ts';
import { gffReader } from './gff.ts';
import type { AnnotationReader } from './reader.ts';

/** Enough rows to tell the format by. */
const SAMPLE_LINES = 200;
/** How far into a file to look for the sequences with which GFF3 may end. */
const SEARCHED_LENGTH = 1024 * 1024;

async function firstText(file: SlicedFile): Promise<string> {
  let text = '';
  for await (const lines of streamLines(chunksOf(file), file.name)) {
    for (const line of lines) text += `${line.text}\n`;
    if (text.length >= SEARCHED_LENGTH) break;
  }
  return text;
}

/** Whether a file starts as GTF, GFF3 or BED does, with no sequences in sight. */
export async function isAnnotation(file: SlicedFile): Promise<boolean> {
  try {
    const text = await firstText(file);
    const format = detectFormat(text);
    // Variants and measurements come in BED-like files too, so only rows with a strand count.
    const isBed = format === 'bed' && /^(?:\S+\t){5}[+-](?:\t|$)/m.test(text);
    return (format === 'gff' || isBed) && !/^(?:##FASTA|>)/m.test(text);
  } catch (error) {
    if (error instanceof FormatError) return false;
    throw error;
  }
}

/** A short BED file may have been saved as a workbook, which is a zip. */
async function* linesIn(
  packed: AsyncIterable<Uint8Array>,
  fileName: string,
): AsyncGenerator<Line[]> {
  const { head, chunks } = await peek(packed, 2);
  if (head[0] !== 0x50 || head[1] !== 0x4b) return yield* streamLines(chunks, fileName);
  yield [...linesOf(openInput(await wholeOf(chunks, fileName), fileName).text)];
}

/**
 * A GTF, GFF3 or BED file of any size, gzipped or not. A row that cannot be read would renumber its
 * transcript, so it throws a `FormatError`, as does any other kind of file.
 */
export async function streamAnnotation(
  chunks: AsyncIterable<Uint8Array>,
  fileName = 'The annotation',
): Promise<{ transcripts: PlacedTranscript[]; warnings: string[] }> {
  const out = new Collector<never>(fileName);
  const open = (sample: readonly Line[]): AnnotationReader => {
    const format = detectFormat(sample.map(({ text }) => text).join('\n'));
    if (format === 'gff') return gffReader(out);
    if (format === 'bed') return bedReader(out);
    const advice =
      ['fasta', 'genbank', 'embl'].includes(format) && sample.length > 0
        ? ' It holds sequences.'
        : '';
    throw new FormatError(
      `${fileName} cannot be used as annotation: it is not GTF, GFF3 or BED.${advice}`,
    );
  };
  let reader: AnnotationReader | undefined;
  /** False at the sequences with which GFF3 may end. */
  const feed = (lines: readonly Line[]): boolean => {
    reader ??= open(lines.slice(0, 10 * SAMPLE_LINES));
    for (const line of lines) {
      if (/^(?:##FASTA|>)/.test(line.text)) return false;
      reader.add(line);
      if (out.problems.length === 0) continue;
      throw new FormatError(
        `${fileName} cannot be used as annotation. ${describeProblem(out.problems[0])}`,
      );
    }
    return true;
  };

  let sample: Line[] = [];
  for await (const lines of linesIn(chunks, fileName)) {
    sample = sample.concat(lines);
    if (!reader && sample.length < SAMPLE_LINES) continue;
    if (!feed(sample.splice(0))) break;
  }
  if (!reader) feed(sample);
  const transcripts = reader?.finish() ?? [];
  if (transcripts.length === 0)
    throw new FormatError(`${fileName} cannot be used as annotation: it holds no exons.`);
  return { transcripts, warnings: out.warnings.map((warning) => `${fileName}: ${warning}`) };
}
