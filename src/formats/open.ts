import { looksLikeSequence, natureOf } from './clean.ts';
import { detectFormat, type Format } from './detect.ts';
import { unpack } from './gzip.ts';
import { FormatError, quote } from './problem.ts';
import { isSnapGene, snapGeneToGenBank } from './sequences/snapGene.ts';
import { describeUnread } from './signatures.ts';
import { isXlsx, readSheets, type Sheet } from './table/xlsx.ts';
import { decodeText, type DecodedText } from './text.ts';

export interface Source extends DecodedText {
  format: Format;
  /** For messages. */
  fileName: string;
}

type SheetTest = (text: string) => boolean;

export const hasSequence: SheetTest = (text) =>
  text.split(/[\t\n]/, 2000).some((cell) => looksLikeSequence(cell));

/** A row for each base. */
const hasBaseColumn: SheetTest = (text) =>
  (text.slice(0, 20_000).match(/(?:^|\t)[ACGTU](?=\t|$)/gim)?.length ?? 0) >= 8;

/** After a "+" line, the same characters are FASTQ's quality scores. */
const FENCE = /^(?<!^\+.*\n)[ \t]{0,8}```+[\w-]*[ \t]*$/gm;

const isSentence = (line: string): boolean =>
  /^[^>#;]\S* \S+ \S/.test(line) && natureOf(line) === 'prose' && !/[ACGTU]{8}/i.test(line);

/** Blanks a Markdown code fence and the sentences around it, which keeps the numbers of the lines. */
function unfenced({ text, warnings }: DecodedText): DecodedText {
  if (/^\s*~~~\w*\n/.test(text)) return { text: text.replace(/^[ \t]*~~~\w*$/gm, ''), warnings };
  if (!text.includes('```')) return { text, warnings };
  const parts = text.split(FENCE);
  const sentences: string[] = [];
  const blank = (line: string): string => (isSentence(line) && sentences.push(line) ? '' : line);
  const isOutside = (k: number): boolean =>
    parts.length % 2 === 1 && parts.length > 1 && k % 2 === 0;
  const kept = parts.map((part, k) => (isOutside(k) ? part.replace(/.+/g, blank) : part));
  const notes = sentences
    .slice(0, 1)
    .map((first) => `Left out the text around the code block, from ${quote(first)}.`);
  return { text: kept.join(''), warnings: [...warnings, ...notes] };
}

function decodeWorkbook(
  bytes: Uint8Array,
  fileName: string,
  tests: readonly SheetTest[],
): DecodedText {
  const sheets = readSheets(bytes, fileName);
  let chosen: Sheet | undefined;
  for (const wanted of tests) chosen ??= sheets.find(({ text }) => wanted(text));
  chosen ??= sheets.at(0);
  const { text } = decodeText(chosen?.text ?? '', fileName);
  const others = sheets.filter((sheet) => sheet !== chosen).map(({ name }) => quote(name));
  if (!chosen || others.length === 0) return { text, warnings: [] };
  return {
    text,
    warnings: [`Read the sheet ${quote(chosen.name)}, and not ${others.join(', ')}.`],
  };
}

/**
 * Any input as text. A SnapGene file becomes GenBank. Of a workbook it gives, as TSV, the first
 * sheet that passes the earliest test in `wanted`, or else the first.
 */
export function decodeInput(
  input: Uint8Array | string,
  wanted: SheetTest | readonly SheetTest[],
  fileName = 'The input',
): DecodedText {
  const content = typeof input === 'string' ? input : unpack(input, fileName);
  if (typeof content !== 'string') {
    if (isSnapGene(content)) return snapGeneToGenBank(content, fileName);
    if (isXlsx(content)) return decodeWorkbook(content, fileName, [wanted].flat());
  }
  return unfenced(decodeText(content, fileName));
}

/** Any input as text of a known format. Throws a `FormatError`. */
export function openInput(
  input: Uint8Array | string,
  fileName = 'The input',
  wanted: readonly SheetTest[] = [hasSequence, hasBaseColumn],
): Source {
  const { text, warnings } = decodeInput(input, wanted, fileName);
  if (!text.trim()) throw new FormatError(`${fileName} is empty.`);
  const unread = describeUnread(text);
  if (unread) throw new FormatError(`${fileName} ${unread}`);
  return { text, warnings, format: detectFormat(text), fileName };
}
