import { FormatError, quote } from '../problem.ts';

/** A row of a `.fai` file. */
export interface IndexRow {
  name: string;
  length: number;
  /** Of the first base, in bytes. */
  offset: number;
  lineBases: number;
  /** With the line break. */
  lineBytes: number;
}

const [LINE_FEED, SPACE, HEADER_MARK] = [10, 32, 62];
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const NAME_BYTES = 1024;

export const nameInHeader = (header: string): string => /^\s*>\s*(\S*)/.exec(header)?.[1] ?? '';

export function readFai(text: string, fileName: string): IndexRow[] {
  return text.split('\n').flatMap((line, k) => {
    if (!line.trim()) return [];
    const [name, ...cells] = line.trim().split('\t');
    if (cells.length !== 4 || !cells.every((cell) => /^\d{1,15}$/.test(cell))) {
      throw new FormatError(
        `Line ${k + 1} of ${fileName} is not a row of a FASTA index. Make it again with "samtools faidx".`,
      );
    }
    const [length, offset, lineBases, lineBytes] = cells.map(Number);
    return { name, length, offset, lineBases, lineBytes };
  });
}

export const writeFai = (rows: readonly IndexRow[]): string =>
  rows
    .map(
      (row) => `${[row.name, row.length, row.offset, row.lineBases, row.lineBytes].join('\t')}\n`,
    )
    .join('');

/** Builds the index line by line. As with samtools, only a sequence's last line may be shorter. */
class Indexer {
  readonly rows: IndexRow[] = [];
  private line = 0;
  private ended = false;
  private readonly fileName: string;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  header(text: string): void {
    this.line++;
    this.ended = false;
    this.rows.push({ name: nameInHeader(text), length: 0, offset: 0, lineBases: 0, lineBytes: 0 });
  }

  bases(offset: number, bases: number, bytes: number): void {
    this.line++;
    const row = this.rows.at(-1);
    if (!row) return;
    if (row.length === 0) {
      Object.assign(row, { offset, lineBases: bases, lineBytes: bytes });
    } else if (bases > 0 && (this.ended || bases > row.lineBases)) {
      throw new FormatError(
        `${this.fileName} cannot be indexed: the lines of ${quote(row.name)} differ in length, at line ${this.line}. Wrap them again, as "seqkit seq -w 60" does.`,
      );
    }
    this.ended = bases !== row.lineBases || bytes !== row.lineBytes;
    row.length += bases;
  }
}

/** Indexes a FASTA in one pass, holding no more of it than a chunk. */
export async function indexFasta(
  chunks: AsyncIterable<Uint8Array>,
  fileName: string,
): Promise<IndexRow[]> {
  const indexer = new Indexer(fileName);
  // The line being read may run over many chunks: a chromosome is sometimes one line.
  let [chunkStart, lineStart, basesEnd] = [0, 0, 0];
  let header: number[] | undefined;
  const endLine = (end: number): void => {
    if (header) indexer.header(new TextDecoder().decode(Uint8Array.from(header)));
    else indexer.bases(lineStart, basesEnd - lineStart, end - lineStart);
    lineStart = basesEnd = end;
    header = undefined;
  };

  for await (const chunk of chunks) {
    let at = 0;
    if (chunkStart === 0 && BYTE_ORDER_MARK.every((byte, k) => chunk[k] === byte)) {
      at = lineStart = basesEnd = BYTE_ORDER_MARK.length;
    }
    while (at < chunk.length) {
      if (chunkStart + at === lineStart && chunk[at] === HEADER_MARK) header = [];
      const lineFeed = chunk.indexOf(LINE_FEED, at);
      let end = lineFeed < 0 ? chunk.length : lineFeed;
      header?.push(...chunk.subarray(at, Math.min(end, at + NAME_BYTES - header.length)));
      while (end > at && chunk[end - 1] <= SPACE) end--;
      if (end > at) basesEnd = chunkStart + end;
      if (lineFeed < 0) break;
      at = lineFeed + 1;
      endLine(chunkStart + at);
    }
    chunkStart += chunk.length;
  }
  endLine(chunkStart);
  return indexer.rows;
}
