import { looksLikeSequence } from './clean.ts';
import { detectFormat, type Format } from './detect.ts';
import { unpack } from './gzip.ts';
import { FormatError, quote } from './problem.ts';
import { isXlsx, readSheets } from './table/xlsx.ts';
import { decodeText, type DecodedText } from './text.ts';

export interface Source extends DecodedText {
  format: Format;
  /** For messages. */
  fileName: string;
}

type SheetTest = (text: string) => boolean;

export const hasSequence: SheetTest = (text) =>
  text.split(/[\t\n]/, 2000).some((cell) => looksLikeSequence(cell));

function decodeWorkbook(bytes: Uint8Array, fileName: string, wanted: SheetTest): DecodedText {
  const sheets = readSheets(bytes, fileName);
  const chosen = sheets.find(({ text }) => wanted(text)) ?? sheets.at(0);
  const { text } = decodeText(chosen?.text ?? '', fileName);
  const others = sheets.filter((sheet) => sheet !== chosen).map(({ name }) => quote(name));
  if (!chosen || others.length === 0) return { text, warnings: [] };
  return {
    text,
    warnings: [`Read the sheet ${quote(chosen.name)}, and not ${others.join(', ')}.`],
  };
}

/** Any input as text. Of a workbook it gives the first `wanted` sheet, or else the first, as TSV. */
export function decodeInput(
  input: Uint8Array | string,
  wanted: SheetTest,
  fileName = 'The input',
): DecodedText {
  const content = typeof input === 'string' ? input : unpack(input, fileName);
  return typeof content !== 'string' && isXlsx(content)
    ? decodeWorkbook(content, fileName, wanted)
    : decodeText(content, fileName);
}

/** Any input as text of a known format. Throws a `FormatError`. */
export function openInput(input: Uint8Array | string, fileName = 'The input'): Source {
  const { text, warnings } = decodeInput(input, hasSequence, fileName);
  if (!text.trim()) throw new FormatError(`${fileName} is empty.`);
  return { text, warnings, format: detectFormat(text), fileName };
}
