import { locusOf } from '../bio/locus.ts';
import { OUTCOME_DISTANCE } from '../bio/outcome/types.ts';
import type { SequenceRecord } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import { transcriptsAt } from '../bio/transcript.ts';
import { VariantError, type PlacedVariant, type VariantRow } from '../bio/variant.ts';
import { extentOf } from '../bio/variantAlignment.ts';
import {
  failureOf,
  outsideGenes,
  type FailedVariant,
  type VariantOutcome,
  type VariantResults,
} from '../bio/variantEffect.ts';
import { descriptionOf, normalise, placeVariant } from '../bio/variantPlacement.ts';
import type { SpliceModel } from '../inference/models/types.ts';
import { extendsStretch } from '../inference/spliceEdits.ts';
import { openAllelePredictor } from '../inference/spliceVariants.ts';
import { subtask, UNWATCHED, type Task } from '../inference/task.ts';
import { modelInfo } from './chooseModel.ts';
import type { ModelLibrary } from './library.ts';
import { geneContext, type Target } from './variantGenes.ts';
import {
  scoredVariant,
  targetResult,
  type PendingVariant,
  type TargetResult,
} from './variantResult.ts';
import { distanceOf, flankWarnings, type VariantOptions } from './variantSettings.ts';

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

/** One variant on one strand, which serves all its genes on that strand. */
interface Run {
  variant: PendingVariant;
  strand: Strand;
  targets: Target[];
  extent: Range;
  distance: number;
}

/** Runs that share one prediction of the reference. */
interface Stretch {
  span: Range;
  distance: number;
  runs: Run[];
}

function placeRow(row: VariantRow, { records, defaultRecord }: VariantsRequest): PlacedVariant {
  const description = descriptionOf(row);
  return defaultRecord === undefined || description.names.length > 0
    ? placeVariant(description, records)
    : { ...placeVariant(description, [records[defaultRecord]]), record: defaultRecord };
}

function prepare(
  row: VariantRow,
  index: number,
  request: VariantsRequest,
): PendingVariant | FailedVariant {
  const { records, options = {} } = request;
  try {
    const placed = placeRow(row, request);
    const record = records[placed.record];
    const normal = normalise(record, placed);
    const extent = extentOf(locusOf(record), normal);
    if (options.genesOnly && transcriptsAt(record, extent).length === 0) return outsideGenes(row);
    const context = geneContext(record, extent, options, { transcript: placed.transcript, row });
    return { row, index, record, placed, normal, context };
  } catch (error) {
    if (!(error instanceof VariantError)) throw error;
    return failureOf(row, error);
  }
}

function runsOf(variant: PendingVariant, distance: number): Run[] {
  const extent = extentOf(locusOf(variant.record), variant.normal);
  return (['+', '-'] as const).flatMap((strand) => {
    const targets = variant.context.genes.flat().filter((target) => target.strand === strand);
    const reach = targets.some(({ transcript }) => transcript) ? OUTCOME_DISTANCE : 0;
    return targets.length > 0
      ? { variant, strand, targets, extent, distance: Math.max(distance, reach) }
      : [];
  });
}

/** In the order of the reference, so that a variant's two strands are done close together. */
function stretchesOf(runs: readonly Run[], model: SpliceModel): Stretch[] {
  const recordOf = (run: Run): number => run.variant.placed.record;
  const stretches: Stretch[] = [];
  const open = new Map<Strand, Stretch>();
  for (const run of runs.toSorted(
    (a, b) => recordOf(a) - recordOf(b) || a.extent.start - b.extent.start,
  )) {
    const last = open.get(run.strand);
    const distance = Math.max(last?.distance ?? 0, run.distance);
    if (
      last &&
      recordOf(last.runs[0]) === recordOf(run) &&
      extendsStretch(model, last.span, run.extent, distance)
    ) {
      last.span.end = Math.max(last.span.end, run.extent.end);
      last.distance = distance;
      last.runs.push(run);
    } else {
      const stretch = { span: { ...run.extent }, distance: run.distance, runs: [run] };
      stretches.push(stretch);
      open.set(run.strand, stretch);
    }
  }
  return stretches;
}

/** What each variant does to splicing. A row that cannot be scored says why, and the rest go on. */
export async function scoreVariants(
  library: ModelLibrary,
  request: VariantsRequest,
  task: Task<VariantResults> = UNWATCHED,
): Promise<VariantResults> {
  const { rows, model: id, options = {}, tracks = true } = request;
  const settings = { distance: distanceOf(options), mask: options.mask ?? false, tracks };
  const info = modelInfo('splice', id);
  const { model, warnings } = await library.load(info);

  const prepared = rows.map((row, index) => prepare(row, index, request));
  const outcomes = prepared.map((each): VariantOutcome | undefined =>
    'error' in each ? each : undefined,
  );
  const results = (): VariantResults => ({
    model: { id: info.id, version: info.version },
    distance: settings.distance,
    outcomes: outcomes.filter((outcome) => outcome !== undefined),
    warnings: [...warnings],
  });

  const all = prepared.flatMap((each) => ('error' in each ? [] : runsOf(each, settings.distance)));
  const stretches = stretchesOf(all, model);
  const done = new Map<Target, TargetResult>();
  const steps = stretches.length + all.length;
  let step = 0;
  for (const { span, distance, runs } of stretches) {
    const [
      {
        strand,
        variant: { record },
      },
    ] = runs;
    const neighbourhood = { record, strand, span, distance, ranges: runs.map((run) => run.extent) };
    const predict = await openAllelePredictor(model, neighbourhood, subtask(task, step++, steps));
    for (const run of runs) {
      const { variant } = run;
      const scores = await predict(variant.normal, run.distance, subtask(task, step++, steps));
      for (const target of run.targets)
        done.set(target, targetResult(variant, target, scores, settings));
      const finished = variant.context.genes.map((targets) =>
        targets.flatMap((each) => done.get(each) ?? []),
      );
      if (finished.flat().length === variant.context.genes.flat().length) {
        const flanks = flankWarnings(record, variant.normal.range, model);
        outcomes[variant.index] = scoredVariant(variant, finished, settings, flanks);
      }
      // A result so far is never empty, as it would be after the first of a variant's two strands.
      const partial = outcomes[variant.index] && results;
      if (step < steps) await task.progress(step / steps, partial);
    }
  }
  return results();
}
