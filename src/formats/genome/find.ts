import { BLOCK_HEADER, isBgzip } from '../bgzip.ts';
import { isGzip } from '../gzip.ts';
import { namesRegion } from '../header.ts';
import { MAX_BYTES } from '../limits.ts';
import { FormatError } from '../problem.ts';
import { chunksOf, type SlicedFile } from '../slices.ts';
import { peek, unpackStream } from '../unpackStream.ts';

export interface GenomeFiles {
  format: 'fasta' | '2bit';
  sequence: SlicedFile;
  fai?: SlicedFile;
  gzi?: SlicedFile;
}

/** With no index, a smaller FASTA is read whole. */
const LARGE_BYTES = 20 * 1024 * 1024;
/** A first sequence as long as this is a chromosome: no analysis takes it whole. */
const CHROMOSOME_BYTES = 3_100_000;
/** gzip packs DNA at least this many times smaller. */
const PACKING = 3;
const TWO_BIT = [0x43, 0x27, 0x41, 0x1a];

const isIndex = ({ name }: SlicedFile): boolean => /\.(?:fai|gzi)$/i.test(name);

/** The start of a file's text. What is wrong with a damaged file is for its reader to say. */
async function startOf(file: SlicedFile, size: number): Promise<string> {
  try {
    const { chunks } = await peek(unpackStream(chunksOf(file), file.name), size);
    for await (const head of chunks) return new TextDecoder().decode(head.subarray(0, size));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
  return '';
}

async function asGenome(
  sequence: SlicedFile,
  indexes: readonly SlicedFile[],
): Promise<GenomeFiles | undefined> {
  const head = await sequence.read(0, BLOCK_HEADER);
  if (TWO_BIT.every((byte, k) => head[k] === byte)) return { format: '2bit', sequence };

  const [fai, gzi] = ['.fai', '.gzi'].map((ending) =>
    indexes.find(({ name }) => name.toLowerCase() === sequence.name.toLowerCase() + ending),
  );
  const size = sequence.size * (isGzip(head) ? PACKING : 1);
  const seekable = !isGzip(head) || isBgzip(head);
  if (size <= MAX_BYTES && !(seekable && (fai ?? size > LARGE_BYTES))) return undefined;

  const text = await startOf(sequence, fai ? 4096 : CHROMOSOME_BYTES);
  const header = /^\s*>(.*)/.exec(text)?.[1];
  // A region cut from a genome has its place in its header, which an index leaves out.
  if (header === undefined || namesRegion(header)) return undefined;
  const isGenome = size > MAX_BYTES || (fai ?? !text.trimStart().includes('\n>'));
  return isGenome ? { format: 'fasta', sequence, fai, gzi } : undefined;
}

/**
 * Picks out the genome among some files: a 2bit, a FASTA with its index, or a large FASTA. It is
 * read by position, and the `others` whole. Indexes are not among those.
 */
export async function findGenome(
  files: readonly SlicedFile[],
): Promise<{ genome?: GenomeFiles; others: SlicedFile[] }> {
  const indexes = files.filter(isIndex);
  if (indexes.length > 0 && indexes.length === files.length) {
    throw new FormatError(`${files[0].name} is an index. Give it together with its FASTA file.`);
  }
  let genome: GenomeFiles | undefined;
  const others: SlicedFile[] = [];
  for (const file of files.filter((each) => !isIndex(each))) {
    const found = await asGenome(file, indexes);
    if (found && genome) {
      throw new FormatError(`${genome.sequence.name} and ${file.name} are both genomes. Give one.`);
    }
    if (found) genome = found;
    else others.push(file);
  }
  return { genome, others };
}
