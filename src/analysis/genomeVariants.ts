import { OUTCOME_DISTANCE } from '../bio/outcome/types.ts';
import type { SequenceRecord } from '../bio/record.ts';
import { MAX_ALLELE_LENGTH, VariantError, type VariantRow } from '../bio/variant.ts';
import {
  failureOf,
  isScored,
  outsideGenes,
  type FailedVariant,
  type VariantOutcome,
  type VariantResults,
} from '../bio/variantEffect.ts';
import { descriptionOf } from '../bio/variantPlacement.ts';
import { subtask, UNWATCHED, type Task } from '../inference/task.ts';
import { modelInfo } from './chooseModel.ts';
import type { GenomeReference, Region } from './genomeReference.ts';
import type { ModelLibrary } from './library.ts';
import { scoreVariants, type VariantsRequest } from './variants.ts';
import { distanceOf } from './variantSettings.ts';

export interface GenomeVariantsRequest extends Omit<VariantsRequest, 'records' | 'defaultRecord'> {
  reference: GenomeReference;
}

interface Located {
  index: number;
  /** With its chromosome named, as the records need it. */
  row: VariantRow;
  region: Region;
}

/** An allele, and the repeat that it may slide along. */
const VARIANT_REACH = 2 * MAX_ALLELE_LENGTH;
/** Variants are read from the genome together until they span this much. */
const LONGEST_READ = 1_000_000;

function locate(
  row: VariantRow,
  index: number,
  { reference, options }: GenomeVariantsRequest,
): Located | FailedVariant {
  try {
    const description = descriptionOf(row);
    const region = reference.locate(description);
    if (description.numbering === 'c' || description.numbering === 'n')
      return { index, row, region };
    const around = {
      ...region,
      start: region.start - VARIANT_REACH,
      end: region.end + VARIANT_REACH,
    };
    if (options?.genesOnly && reference.transcriptsAt(around).length === 0)
      return outsideGenes(row);
    if (description.names.length > 0) return { index, row, region };
    return {
      index,
      row: { ...row, description: { ...description, names: [region.chrom] } },
      region,
    };
  } catch (error) {
    if (error instanceof VariantError) return failureOf(row, error);
    throw error;
  }
}

function clustersOf(
  located: readonly Located[],
  flank: number,
): { region: Region; members: Located[] }[] {
  const clusters: ReturnType<typeof clustersOf> = [];
  const sorted = located.toSorted(
    ({ region: a }, { region: b }) => a.chrom.localeCompare(b.chrom) || a.start - b.start,
  );
  for (const each of sorted) {
    const { chrom, start, end } = each.region;
    const last = clusters.at(-1);
    if (
      last?.region.chrom === chrom &&
      start - last.region.end <= 2 * flank &&
      start - last.region.start <= LONGEST_READ
    ) {
      last.region.end = Math.max(last.region.end, end);
      last.members.push(each);
    } else {
      clusters.push({ region: { ...each.region }, members: [each] });
    }
  }
  return clusters;
}

/** `scoreVariants` on a genome, of which only the stretch at hand is in memory unless tracks are wanted. */
export async function scoreGenomeVariants(
  library: ModelLibrary,
  request: GenomeVariantsRequest,
  task: Task<VariantResults> = UNWATCHED,
): Promise<VariantResults> {
  const { reference, rows, model: id, options = {}, tracks = false } = request;
  const distance = distanceOf(options);
  const info = modelInfo('splice', id);
  const { model, warnings } = await library.load(info);
  const flank = VARIANT_REACH + Math.max(distance, OUTCOME_DISTANCE) + model.context;

  const located = rows.map((row, index) => locate(row, index, request));
  const outcomes = located.map((each): VariantOutcome | undefined =>
    'error' in each ? each : undefined,
  );
  const records: SequenceRecord[] = [];
  const results = (): VariantResults => ({
    model: { id: info.id, version: info.version },
    distance,
    outcomes: outcomes.filter((outcome) => outcome !== undefined),
    warnings: [...warnings],
    ...(tracks && { records }),
  });

  const pending = located.filter((each) => 'region' in each);
  let done = 0;
  for (const { region, members } of clustersOf(pending, flank)) {
    const record = await reference.recordAt(region, flank);
    const part = {
      records: [record],
      rows: members.map(({ row }) => row),
      model: id,
      options,
      tracks,
    };
    const share = subtask(task, done / members.length, pending.length / members.length);
    const scored = await scoreVariants(library, part, share);
    scored.outcomes.forEach((outcome, k) => {
      const { index } = members[k];
      outcomes[index] = {
        ...outcome,
        row: rows[index],
        ...(isScored(outcome) && { index, record: records.length }),
      };
    });
    if (tracks) records.push(record);
    done += members.length;
    if (done < pending.length) await task.progress(done / pending.length, results);
  }
  return results();
}
