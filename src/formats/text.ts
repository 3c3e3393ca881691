import { unpack } from './gzip.ts';
import { checkParts, checkSize } from './limits.ts';
import { FormatError } from './problem.ts';
import { describeForeign } from './signatures.ts';

export interface DecodedText {
  /** With `\n` for every line break and no byte-order mark. */
  text: string;
  warnings: string[];
}

export interface Line {
  text: string;
  /** 1-based. */
  number: number;
}

/** RNAfold colours its output in a terminal, and a log of the session keeps the codes. */
const COLOUR_CODE = /\p{Cc}(?<![\t\n\r])\[[\d;]{0,12}m/gu;

/** By the byte-order mark, or else by the zero half of each ASCII character. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= head.length / 4 || Math.min(...zeros) > head.length / 32) return;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeBytes(bytes: Uint8Array, fileName: string): DecodedText {
  const foreign = describeForeign(bytes);
  if (foreign) throw new FormatError(`${fileName} ${foreign}`);
  const utf16 = utf16Order(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), warnings: [] };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), warnings: [] };
  } catch {
    // Without `stream`, some releases of Node decode this code page as Latin-1.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    const warning = 'The text is not UTF-8 and was read as Windows-1252: check accents in names.';
    return { text, warnings: [warning] };
  }
}

/** The one way from a file or a paste to text. Throws a `FormatError` that names the cause. */
export function decodeText(input: Uint8Array | string, fileName = 'The input'): DecodedText {
  checkSize(input.length, fileName);
  const decoded =
    typeof input === 'string'
      ? { text: input, warnings: [] }
      : decodeBytes(unpack(input, fileName), fileName);
  for (const end of '\n\r') checkParts(decoded.text, end, 'lines', fileName);
  // DOS editors end a file with Ctrl-Z; files joined by `cat` have byte-order marks inside.
  const text = decoded.text
    .replaceAll('\x1a', '')
    .replace(COLOUR_CODE, '')
    .replace(/[\ufeff\u200b\u2060\u00ad]/g, '')
    .replace(/\r\r?\n|[\r\v\f\u0085\u2028\u2029]/g, '\n')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ');
  if (text.includes('\0')) {
    throw new FormatError(`${fileName} is binary, not text. Save it as plain text in UTF-8.`);
  }
  return { text, warnings: decoded.warnings };
}

/** The lines that are not blank, one at a time, so that a large file is never held twice. */
export function* linesOf(text: string, first = 1): Generator<Line> {
  for (let start = 0, number = first; start < text.length; number++) {
    const next = text.indexOf('\n', start);
    const end = next < 0 ? text.length : next;
    const line = text.slice(start, end);
    if (line.trim()) yield { text: line, number };
    start = end + 1;
  }
}

/** The lines that are neither blank nor comments. */
export function* contentLines(text: string): Generator<Line> {
  for (const line of linesOf(text)) if (!/^\s*(?:[;#]|\/\/)/.test(line.text)) yield line;
}

/** Splits lines into runs, each begun by a line for which `starts` holds. */
export function* blocksOf(
  lines: Iterable<Line>,
  starts: (line: Line, block: readonly Line[]) => boolean,
): Generator<Line[]> {
  let block: Line[] = [];
  for (const line of lines) {
    if (block.length > 0 && starts(line, block)) {
      yield block;
      block = [];
    }
    block.push(line);
  }
  if (block.length > 0) yield block;
}
