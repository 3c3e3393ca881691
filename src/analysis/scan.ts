import { toGenome } from '../bio/locus.ts';
import type { SequenceRecord } from '../bio/record.ts';
import { decode, encode, lettersOf, N, type Range } from '../bio/sequence.ts';
import { byTissue, TISSUES, type Tissue, type TissueTracks } from '../bio/tracks.ts';
import type { VariantEffect } from '../bio/variantEffect.ts';
import { describeAlleles } from '../bio/variantNotation.ts';
import { placeVariant } from '../bio/variantPlacement.ts';
import { MAX_SCAN_LENGTH, scanCell, substitutionsIn, type Scan } from '../bio/variantScan.ts';
import { modelOf } from '../formats/export/values.ts';
import { concurrencyFor, mapConcurrent } from '../inference/concurrency.ts';
import { openVariantScorer } from '../inference/spliceVariants.ts';
import { subtask, UNWATCHED, type Task } from '../inference/task.ts';
import { windowsOf } from '../inference/windows.ts';
import { modelInfo } from './chooseModel.ts';
import type { ModelLibrary } from './library.ts';
import { checkRegion, tooLong } from './limits.ts';
import { rounded } from './methods/numbers.ts';
import { regionContext } from './variantGenes.ts';
import { distanceOf, flankWarnings, type VariantOptions } from './variantSettings.ts';

/** The positions that share one run of the reference, which bounds the activations kept. */
const PIECE = 500;
const BASES = [0, 1, 2, 3];

export interface ScanRequest {
  record: SequenceRecord;
  region: Range;
  /** A splice model's id; the bundled one if left out. */
  model?: string;
  options?: VariantOptions;
}

interface Cell {
  index: number;
  base: number;
}

/** Each of the four bases at each position that is not N. */
function* cellsOf({ sequence }: SequenceRecord, { start, end }: Range): Generator<Cell> {
  for (let index = start; index < end; index++) {
    if (encode(sequence[index])[0] !== N) yield* BASES.map((base) => ({ index, base }));
  }
}

/** Scores every substitution in a region, from left to right, as `scoreVariants` would. */
export async function scanRegion(
  library: ModelLibrary,
  { record, region, model: id, options = {} }: ScanRequest,
  task: Task<Scan> = UNWATCHED,
): Promise<Scan> {
  checkRegion(region, record);
  const length = region.end - region.start;
  if (length > MAX_SCAN_LENGTH) {
    throw tooLong('A scan', { analysis: 'splice', length, limit: MAX_SCAN_LENGTH });
  }
  const distance = distanceOf(options);
  const info = modelInfo('splice', id);
  const { model, warnings } = await library.load(info);
  const { strand, sites, ...context } = regionContext(record, region, options);
  const pending = (): TissueTracks => byTissue(() => new Float32Array(4 * length).fill(NaN));
  const scan: Scan = {
    model: { id: info.id, version: info.version },
    region,
    strand,
    distance,
    masked: sites !== undefined,
    gain: pending(),
    loss: pending(),
    warnings: [...warnings, ...context.warnings, ...flankWarnings(record, region, model)],
  };

  const concurrency = (): number => concurrencyFor(library.runtime.backend, info.origin);
  const pieces = windowsOf(length, PIECE);
  const steps = pieces.length + 3 * length;
  let step = 0;
  for (const { keep } of pieces) {
    const span = { start: region.start + keep.start, end: region.start + keep.end };
    const neighbourhood = { record, strand, span, distance };
    const score = await openVariantScorer(model, neighbourhood, subtask(task, step++, steps));
    const end = step + 3 * (span.end - span.start);
    const effectOf = async ({ index, base }: Cell): Promise<VariantEffect | undefined> => {
      const ref = record.sequence[index];
      if (base === encode(ref)[0]) return undefined;
      const change = describeAlleles(undefined, index + 1, ref, decode(Uint8Array.of(base)));
      return score(placeVariant(change, [record]), sites, subtask(task, step, steps));
    };
    for await (const [{ index, base }, effect] of mapConcurrent(
      cellsOf(record, span),
      concurrency,
      effectOf,
    )) {
      const cell = scanCell(region, index, base);
      for (const tissue of TISSUES) {
        scan.gain[tissue][cell] = effect?.tissues[tissue].gain?.delta ?? 0;
        scan.loss[tissue][cell] = effect?.tissues[tissue].loss?.delta ?? 0;
      }
      if (effect) step++;
      if (base === BASES.at(-1) && step < steps) await task.progress(step / steps, () => scan);
    }
    step = end;
  }
  return scan;
}

/** The lines of the `scan` command. Positions count from 1, and bases are as they stand in the record. */
export function scanJson(record: SequenceRecord, scan: Scan): object[] {
  const { id, sequence, locus } = record;
  const { region, strand, distance, masked, warnings } = scan;
  const letters = lettersOf(sequence);
  return substitutionsIn(record, region)
    .filter(({ index }) => sequence[index] !== 'N')
    .map(({ index, base }) => {
      const delta = (kind: 'gain' | 'loss', tissue: Tissue): number =>
        rounded(scan[kind][tissue][scanCell(region, index, base)]);
      const largest = (kind: 'gain' | 'loss'): object => {
        const tissue = TISSUES.reduce((best, next) =>
          Math.abs(delta(kind, next)) > Math.abs(delta(kind, best)) ? next : best,
        );
        return { delta: delta(kind, tissue), tissue: delta(kind, tissue) === 0 ? null : tissue };
      };
      return {
        ...{ id, pos: index + 1, ref: sequence[index], alt: letters[base] },
        ...(locus && {
          genome: { chrom: locus.chrom, pos: toGenome(locus, index) + 1, strand: locus.strand },
        }),
        gain: largest('gain'),
        loss: largest('loss'),
        tissues: byTissue((tissue) => ({
          gain: { delta: delta('gain', tissue) },
          loss: { delta: delta('loss', tissue) },
        })),
        ...{ strand, distance, masked, model: modelOf(scan), warnings },
      };
    });
}
