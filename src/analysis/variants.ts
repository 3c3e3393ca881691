import { orientStrand } from '../bio/locus.ts';
import type { SequenceRecord } from '../bio/record.ts';
import type { Range } from '../bio/sequence.ts';
import { VariantError, type PlacedVariant, type VariantRow } from '../bio/variant.ts';
import type { FailedVariant, VariantOutcome, VariantResults } from '../bio/variantEffect.ts';
import { locusOf, placeVariant } from '../bio/variantPlacement.ts';
import { openVariantScorer } from '../inference/spliceVariants.ts';
import { subtask, UNWATCHED, type Task } from '../inference/task.ts';
import { modelInfo } from './chooseModel.ts';
import type { ModelLibrary } from './library.ts';
import {
  distanceOf,
  flankWarnings,
  geneContext,
  type GeneContext,
  type VariantOptions,
} from './variantSettings.ts';

export interface VariantsRequest {
  records: readonly SequenceRecord[];
  rows: readonly VariantRow[];
  /** A splice model's id; the bundled one if left out. */
  model?: string;
  options?: VariantOptions;
  /** The record that is meant by a variant that names none. */
  defaultRecord?: number;
  /** False leaves out each variant's tracks, which a long list has no room for. */
  tracks?: boolean;
}

interface Pending {
  /** Its place in the input. */
  index: number;
  placed: PlacedVariant;
  context: GeneContext;
}

interface Group {
  span: Range;
  members: Pending[];
}

/** Variants whose windows fit in this many bases share one run of the reference. */
const SHARED_REGION = 2000;

function placeRow(
  row: VariantRow,
  { records, defaultRecord }: VariantsRequest,
): PlacedVariant | FailedVariant {
  if (!row.description) return { row, error: row.error ?? 'The row holds no variant.' };
  try {
    return defaultRecord === undefined || row.description.names.length > 0
      ? placeVariant(row.description, records)
      : { ...placeVariant(row.description, [records[defaultRecord]]), record: defaultRecord };
  } catch (error) {
    if (error instanceof VariantError) return { row, error: error.message };
    throw error;
  }
}

function neighbours(pending: Pending[], distance: number): Group[] {
  const byTrack = (a: Pending, b: Pending): number =>
    a.placed.record - b.placed.record || a.context.strand.localeCompare(b.context.strand);
  const sorted = pending.toSorted(
    (a, b) => byTrack(a, b) || a.placed.range.start - b.placed.range.start,
  );
  const longest = Math.max(SHARED_REGION - 2 * distance, distance);
  const groups: Group[] = [];
  for (const each of sorted) {
    const { range } = each.placed;
    const group = groups.at(-1);
    if (group && byTrack(group.members[0], each) === 0 && range.end - group.span.start <= longest) {
      group.span.end = Math.max(group.span.end, range.end);
      group.members.push(each);
    } else {
      groups.push({ span: { ...range }, members: [each] });
    }
  }
  return groups;
}

/** What each variant does to splicing. A row that cannot be scored says why, and the rest go on. */
export async function scoreVariants(
  library: ModelLibrary,
  request: VariantsRequest,
  task: Task<VariantResults> = UNWATCHED,
): Promise<VariantResults> {
  const { records, rows, model: id, options = {}, tracks = true } = request;
  const distance = distanceOf(options);
  const info = modelInfo('splice', id);
  const { model, warnings } = await library.load(info);

  const outcomes = Array<VariantOutcome | undefined>(rows.length).fill(undefined);
  const pending: Pending[] = [];
  rows.forEach((row, index) => {
    const placed = placeRow(row, request);
    if ('error' in placed) {
      outcomes[index] = placed;
    } else {
      const stated = { transcript: placed.transcript, strand: row.strand };
      const context = geneContext(records[placed.record], placed.range, options, stated);
      pending.push({ index, placed, context });
    }
  });
  const results = (): VariantResults => ({
    model: { id: info.id, version: info.version },
    distance,
    outcomes: outcomes.filter((outcome) => outcome !== undefined),
    warnings: [...warnings],
  });

  const groups = neighbours(pending, distance);
  const steps = groups.length + pending.length;
  let step = 0;
  for (const { span, members } of groups) {
    const record = records[members[0].placed.record];
    const { strand } = members[0].context;
    const neighbourhood = { record, strand, span, distance };
    const score = await openVariantScorer(model, neighbourhood, subtask(task, step++, steps));
    for (const { index, placed, context } of members) {
      const row = rows[index];
      const effect = await score(placed, context.sites, subtask(task, step++, steps));
      outcomes[index] = {
        ...placed,
        row,
        index,
        strand: orientStrand(locusOf(record), strand),
        gene: context.gene ?? row.gene,
        masked: context.sites !== undefined,
        effect: tracks ? effect : { gain: effect.gain, loss: effect.loss, tissues: effect.tissues },
        warnings: [...context.warnings, ...flankWarnings(record, placed.range, model)],
      };
      if (step < steps) await task.progress(step / steps, results);
    }
  }
  return results();
}
