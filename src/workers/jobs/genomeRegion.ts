import type { SequenceRecord } from '../../bio/record.ts';
import { shorten, VariantError, type VariantRow } from '../../bio/variant.ts';
import { descriptionOf } from '../../bio/variantPlacement.ts';
import { genomeOf } from '../genomeCache.ts';
import type { JobHandler } from './types.ts';

/** As far as any splice model reads. */
const FLANK = 6000;

/** The surroundings of the first variant that the genome holds. If it holds none, says why not. */
export const run: JobHandler<
  { files: File[]; rows: readonly VariantRow[] },
  SequenceRecord
> = async ({ files, rows }, { task }) => {
  const { reference } = await genomeOf(files, task);
  let reason: string | undefined;
  for (const row of rows) {
    try {
      return await reference.recordAt(reference.locate(descriptionOf(row)), FLANK);
    } catch (error) {
      if (!(error instanceof VariantError)) throw error;
      reason ??= `${shorten(row.text)} was not scored. ${error.message}`;
    }
  }
  throw new Error(reason);
};
