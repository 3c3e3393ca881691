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

/** The first sheet with a sequence in it, or else the first. */
function decodeWorkbook(bytes: Uint8Array, fileName: string): DecodedText {
  const sheets = readSheets(bytes, fileName);
  const chosen =
    sheets.find(({ text }) => text.split(/[\t\n]/, 2000).some((cell) => looksLikeSequence(cell))) ??
    sheets.at(0);
  const { text } = decodeText(chosen?.text ?? '', fileName);
  const others = sheets.filter((sheet) => sheet !== chosen).map(({ name }) => quote(name));
  if (!chosen || others.length === 0) return { text, warnings: [] };
  return {
    text,
    warnings: [`Read the sheet ${quote(chosen.name)}, and not ${others.join(', ')}.`],
  };
}

/** Any input as text of a known format; a workbook becomes TSV. Throws a `FormatError`. */
export function openInput(input: Uint8Array | string, fileName = 'The input'): Source {
  const content = typeof input === 'string' ? input : unpack(input, fileName);
  const { text, warnings } =
    typeof content !== 'string' && isXlsx(content)
      ? decodeWorkbook(content, fileName)
      : decodeText(content, fileName);
  if (!text.trim()) throw new FormatError(`${fileName} is empty.`);
  return { text, warnings, format: detectFormat(text), fileName };
}
