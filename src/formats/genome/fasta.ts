import { IndexedFasta } from '@gmod/indexedfasta';
import { bgzipReader, BLOCK_HEADER, indexBlocks, isBgzip, readGzi } from '../bgzip.ts';
import { isGzip } from '../gzip.ts';
import { checkSize } from '../limits.ts';
import { FormatError, quote } from '../problem.ts';
import { chunksOf, type ReadProgress, type SlicedFile } from '../slices.ts';
import { decodeText } from '../text.ts';
import { unpackStream } from '../unpackStream.ts';
import { indexFasta, nameInHeader, readFai, writeFai, type IndexRow } from './fastaIndex.ts';
import type { GenomeFiles } from './find.ts';
import { lengthsByName, toHandle, type GenomeReader } from './handle.ts';

type Read = SlicedFile['read'];

const HEADER_BYTES = 16 * 1024;

function readWhole(file: SlicedFile): Promise<Uint8Array> {
  checkSize(file.size, file.name);
  return file.read(0, file.size);
}

async function unpackedReader(
  { sequence, gzi }: GenomeFiles,
  onProgress?: ReadProgress,
): Promise<Read> {
  const head = await sequence.read(0, BLOCK_HEADER);
  if (!isGzip(head)) return (start, end) => sequence.read(start, end);
  if (!isBgzip(head)) {
    throw new FormatError(
      `${sequence.name} is packed with gzip, which cannot be read by position. Unpack it with "gunzip", or pack it again with "bgzip".`,
    );
  }
  const blocks = gzi
    ? readGzi(await readWhole(gzi), gzi.name)
    : await indexBlocks(chunksOf(sequence, onProgress), sequence.name);
  return bgzipReader(sequence, blocks);
}

/** Whether the row's header and last base lie where it says. An old index shifts every base. */
async function fitsFile(row: IndexRow, read: Read): Promise<boolean> {
  const { name, length, offset, lineBases, lineBytes } = row;
  const last =
    offset + Math.floor((length - 1) / lineBases) * lineBytes + ((length - 1) % lineBases);
  if (!Number.isSafeInteger(last) || lineBytes < lineBases) return false;
  const text = async (start: number, end: number): Promise<string> =>
    new TextDecoder().decode(await read(Math.max(0, start), end));
  const before = await text(offset - HEADER_BYTES, offset);
  const header = before.trimEnd().split('\n').at(-1) ?? '';
  const ending = await text(last, last + 256);
  return before.endsWith('\n') && nameInHeader(header) === name && /^\S\s*(?:\n>|$)/.test(ending);
}

/** Plain or bgzip FASTA. An index that is not given is made in one pass. */
export async function openFasta(
  files: GenomeFiles,
  onProgress?: ReadProgress,
): Promise<GenomeReader> {
  const { sequence, fai } = files;
  const read = await unpackedReader(files, fai && onProgress);
  const rows = fai
    ? readFai(decodeText(await readWhole(fai), fai.name).text, fai.name)
    : await indexFasta(unpackStream(chunksOf(sequence, onProgress), sequence.name), sequence.name);
  const index = new TextEncoder().encode(writeFai(rows));
  const fasta = new IndexedFasta({
    fasta: toHandle({ size: sequence.size, read }),
    fai: toHandle({ size: index.length, read: () => Promise.resolve(index) }),
  });

  const unchecked = new Map(fai ? rows.map((row) => [row.name, row]) : []);
  return {
    lengths: lengthsByName(rows, (fai ?? sequence).name),
    async letters(chrom, { start, end }) {
      const row = unchecked.get(chrom);
      if (fai && row && !(await fitsFile(row, read))) {
        throw new FormatError(
          `${fai.name} does not fit ${sequence.name} at ${quote(chrom)}: the FASTA has changed or is cut short. Make the index again with "samtools faidx".`,
        );
      }
      unchecked.delete(chrom);
      return fasta.getSequence(chrom, start, end);
    },
  };
}
