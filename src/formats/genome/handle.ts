import type { GenericFilehandle } from 'generic-filehandle2';
import type { Range } from '../../bio/sequence.ts';
import { FormatError, quote } from '../problem.ts';
import type { SlicedFile } from '../slices.ts';

/** One format's way to a genome's letters, as they stand in the file. */
export interface GenomeReader {
  lengths: Map<string, number>;
  letters(chrom: string, range: Range): Promise<string | undefined>;
}

/** A file as GMOD's readers take it. */
export function toHandle({ size, read }: Pick<SlicedFile, 'size' | 'read'>): GenericFilehandle {
  const bytes = (length: number, position: number): Promise<Uint8Array<ArrayBuffer>> =>
    read(position, position + length) as Promise<Uint8Array<ArrayBuffer>>;
  return {
    read: bytes,
    readFile: (() => bytes(size, 0)) as GenericFilehandle['readFile'],
    stat: () => Promise.resolve({ size }),
    close: () => Promise.resolve(),
  };
}

export function lengthsByName(
  sequences: readonly { name: string; length: number }[],
  fileName: string,
): Map<string, number> {
  if (sequences.length === 0) throw new FormatError(`${fileName} has no sequence.`);
  const lengths = new Map<string, number>();
  for (const { name, length } of sequences) {
    if (lengths.has(name)) {
      throw new FormatError(`${fileName} has two sequences named ${quote(name)}. Rename one.`);
    }
    lengths.set(name, length);
  }
  return lengths;
}
