import type { Genome } from '../../bio/genome.ts';
import { damaged } from '../bgzip.ts';
import { FormatError, quote } from '../problem.ts';
import type { ReadProgress } from '../slices.ts';
import { openFasta } from './fasta.ts';
import type { GenomeFiles } from './find.ts';
import { openTwoBit } from './twoBit.ts';

export { findGenome, type GenomeFiles } from './find.ts';

const FOREIGN = /[^ACGTUNRYSWKMBDHVX]/;

/** GMOD's readers meet damaged bytes with the runtime's own errors. */
async function blamingFile<T>(fileName: string, reading: Promise<T>): Promise<T> {
  try {
    return await reading;
  } catch (error) {
    const fromDisk = error instanceof DOMException || 'syscall' in Object(error);
    throw error instanceof FormatError || fromDisk ? error : damaged(fileName);
  }
}

/** Opens what `findGenome` found. It and the genome's `read` throw a `FormatError`. */
export async function openGenome(files: GenomeFiles, onProgress?: ReadProgress): Promise<Genome> {
  const { name } = files.sequence;
  const reader = await (files.format === '2bit'
    ? blamingFile(name, openTwoBit(files.sequence))
    : openFasta(files, onProgress));
  return {
    name,
    lengths: reader.lengths,
    async read(chrom, range) {
      const length = reader.lengths.get(chrom);
      if (length === undefined) throw new FormatError(`${name} has no sequence ${quote(chrom)}.`);
      const [start, end] = [Math.max(0, range.start), Math.min(length, range.end)];
      if (start >= end) return '';
      const letters = await blamingFile(name, reader.letters(chrom, { start, end }));
      const bases = letters?.toUpperCase();
      if (bases?.length !== end - start || FOREIGN.test(bases)) {
        throw new FormatError(
          `${name} does not hold plain bases at ${chrom}:${start + 1}-${end}. It is damaged, or has changed since it was indexed.`,
        );
      }
      return bases.replaceAll('U', 'T').replace(/[^ACGT]/g, 'N');
    },
  };
}
