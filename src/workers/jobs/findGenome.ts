import { isAnnotation } from '../../formats/annotation/stream.ts';
import { findGenome } from '../../formats/genome/find.ts';
import { slicedBlob } from '../../formats/slices.ts';
import type { JobHandler } from './types.ts';

/** An index of a FASTA that is read whole is `unused`. */
export type FileRole = 'genome' | 'annotation' | 'unused' | 'other';

export const run: JobHandler<readonly File[], FileRole[]> = async (files) => {
  const sliced = files.map(slicedBlob);
  try {
    const { genome, others } = await findGenome(sliced);
    const own = [genome?.sequence, genome?.fai, genome?.gzi];
    const roles: FileRole[] = [];
    for (const file of sliced) {
      if (!others.includes(file)) roles.push(own.includes(file) ? 'genome' : 'unused');
      else roles.push((await isAnnotation(file)) ? 'annotation' : 'other');
    }
    return roles;
  } catch (error) {
    // The ordinary reader names a file that cannot be opened, such as a folder.
    if (error instanceof DOMException) return files.map(() => 'other');
    throw error;
  }
};
