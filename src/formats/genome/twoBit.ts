import { TwoBitFile } from '@gmod/twobit';
import { damaged } from '../bgzip.ts';
import { MAX_BYTES } from '../limits.ts';
import type { SlicedFile } from '../slices.ts';
import { lengthsByName, toHandle, type GenomeReader } from './handle.ts';

export async function openTwoBit(file: SlicedFile): Promise<GenomeReader> {
  // The reader asks for as much as the counts in the file say, and a damaged count may be huge.
  const read = (start: number, end: number): Promise<Uint8Array> =>
    end - start > MAX_BYTES ? Promise.reject(damaged(file.name)) : file.read(start, end);
  const twoBit = new TwoBitFile({ filehandle: toHandle({ size: file.size, read }) });
  const sequences: { name: string; length: number }[] = [];
  for (const name of await twoBit.getSequenceNames()) {
    sequences.push({ name, length: (await twoBit.getSequenceSize(name)) ?? 0 });
  }
  return {
    lengths: lengthsByName(sequences, file.name),
    letters: (chrom, { start, end }) => twoBit.getSequence(chrom, start, end),
  };
}
