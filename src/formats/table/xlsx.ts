import { Unzip, UnzipInflate } from 'fflate';
import { concatBytes, feed } from '../bytes.ts';
import { checkSize } from '../limits.ts';
import { FormatError } from '../problem.ts';
import { describeForeign } from '../signatures.ts';
import { walkXml } from '../xml.ts';

export interface Sheet {
  name: string;
  /** Tab-separated, with each row on the line of its number. */
  text: string;
}

const NEEDED = /^xl\/(workbook|sharedStrings|worksheets\/[^/]+|_rels\/workbook)\.xml(\.rels)?$/;
const [MAX_ROWS, MAX_COLUMNS] = [1_048_576, 16_384];

export function isXlsx(bytes: Uint8Array): boolean {
  return describeForeign(bytes)?.startsWith('is an Excel workbook') ?? false;
}

/** Counts what comes out, since the sizes that a zip declares may be false. */
function unzipParts(bytes: Uint8Array, fileName: string): Map<string, string> {
  const parts = new Map<string, string>();
  let size = 0;
  const unzip = new Unzip((file) => {
    if (!NEEDED.test(file.name)) return;
    checkSize(size + (file.originalSize ?? 0), fileName);
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      checkSize((size += chunk.length), fileName);
      chunks.push(chunk);
      if (final) parts.set(file.name, new TextDecoder().decode(concatBytes(chunks)));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  feed(unzip, bytes, fileName);
  return parts;
}

/** Excel writes a control character as `_x000D_`. */
const unescape = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function sharedStrings(xml = '<sst/>'): string[] {
  const strings: string[] = [];
  let runs = '';
  walkXml(xml, ({ name, text, parent }) => {
    if (name === 't' && parent?.name !== 'rPh') runs += text;
    if (name !== 'si') return;
    strings.push(runs);
    runs = '';
  });
  return strings;
}

function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  if (!letters) return undefined;
  return Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellText(type: string, value: string, strings: readonly string[]): string {
  if (value === '') return '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  // Excel shows 15 digits and stores 17.
  if (type === 'n') return String(Number(Number(value).toPrecision(15)));
  const text = unescape(type === 's' ? (strings[Number(value)] ?? '') : value);
  const flat = text.replace(/[\t\r\n]+/g, ' ');
  return flat.startsWith('"') ? `"${flat.replaceAll('"', '""')}"` : flat;
}

function sheetText(xml: string, strings: readonly string[], grow: (size: number) => void): string {
  const lines: string[] = [];
  let cells: string[] = [];
  let value = '';
  walkXml(xml, ({ name, text, attributes, parent }) => {
    if (name === 'v' || (name === 't' && parent?.name !== 'rPh')) value += text;
    if (name === 'c') {
      const cell = cellText(attributes.t ?? 'n', value, strings);
      grow(cell.length);
      cells[Math.min(columnOf(attributes.r) ?? cells.length, MAX_COLUMNS)] = cell;
      value = '';
    }
    if (name === 'row') {
      grow(cells.length);
      const row = Number(attributes.r);
      lines[row > lines.length && row <= MAX_ROWS ? row - 1 : lines.length] = cells.join('\t');
      cells = [];
    }
  });
  grow(lines.length);
  return lines.join('\n');
}

function parseSheets(bytes: Uint8Array, fileName: string): Sheet[] {
  const parts = unzipParts(bytes, fileName);
  const part = (path: string): string => {
    const xml = parts.get(path);
    if (xml) return xml;
    throw new FormatError(`${fileName} is not a whole .xlsx workbook. Save the sheet as CSV.`);
  };
  const paths = new Map<string | undefined, string>();
  walkXml(part('xl/_rels/workbook.xml.rels'), ({ attributes: { Id, Target } }) => {
    if (Target?.includes('worksheets/')) paths.set(Id, `xl/${Target.replace(/^\/?xl\//, '')}`);
  });

  const strings = sharedStrings(parts.get('xl/sharedStrings.xml'));
  let size = 0;
  const grow = (more: number): void => checkSize((size += more), fileName);
  const [visible, hidden]: Sheet[][] = [[], []];
  walkXml(part('xl/workbook.xml'), ({ name, attributes }) => {
    const path = paths.get(attributes.id);
    if (name !== 'sheet' || !path) return;
    paths.delete(attributes.id);
    const sheet = { name: attributes.name ?? '', text: sheetText(part(path), strings, grow) };
    if (sheet.text.trim()) (/hidden/i.test(attributes.state ?? '') ? hidden : visible).push(sheet);
  });
  return [...visible, ...hidden];
}

let kept: { bytes: Uint8Array; sheets: Sheet[] } | undefined;

/** The sheets that hold anything, visible ones first. Throws a `FormatError`. */
export function readSheets(bytes: Uint8Array, fileName = 'The input'): Sheet[] {
  const last = kept;
  kept = undefined;
  const same =
    last?.bytes.length === bytes.length && last.bytes.every((byte, at) => byte === bytes[at]);
  return same ? last.sheets : parseSheets(bytes, fileName);
}

/** The same, kept for the next call: a dropped workbook is read once to route it and once to open it. */
export function peekSheets(bytes: Uint8Array, fileName: string): Sheet[] {
  kept = { bytes, sheets: readSheets(bytes, fileName) };
  return kept.sheets;
}
