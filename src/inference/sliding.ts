import { slicePadded, type Bases, type Range, type Strand } from '../bio/sequence.ts';
import { onStrand, type WindowModel } from './models/fixedWindow.ts';
import type { Task } from './task.ts';

export interface StrandScan {
  /** Where each window's anchor lies in the sequence as given, in ascending order. */
  positions: Int32Array;
  /** For each of the model's outputs, a value a position. */
  tracks: Float32Array[];
}

export interface Scan {
  step: number;
  strands: Record<Strand, StrandScan>;
}

/** The bases that a model reads when its anchor is on `position`. They may overhang the sequence. */
export function windowAt({ width, anchor }: WindowModel, position: number): Range {
  return { start: position - anchor, end: position - anchor + width };
}

/** Runs a model on `count` windows, making only a batch of them at a time. */
export async function* inBatches(
  model: WindowModel,
  count: number,
  windowOf: (index: number) => Bases,
): AsyncGenerator<{ done: number; rows: [index: number, outputs: Float32Array][] }> {
  for (let first = 0; first < count; first += model.batch) {
    const done = Math.min(first + model.batch, count);
    const indices = Array.from({ length: done - first }, (_, row) => first + row);
    const values = await model.predict(indices.map(windowOf));
    const outputsOf = (row: number): Float32Array =>
      values.subarray(row * model.outputs, (row + 1) * model.outputs);
    yield { done, rows: indices.map((index, row) => [index, outputsOf(row)]) };
  }
}

/** Every `step` bases, and a last one flush with the end. A short sequence has none. */
function windowStarts(length: number, width: number, step: number): Int32Array {
  const last = length - width;
  const count = last < 0 ? 0 : Math.ceil(last / step) + 1;
  return Int32Array.from({ length: count }, (_, index) => Math.min(index * step, last));
}

/** Slides a model along both strands. Only whole windows are scored, so none is padded. */
export async function slide(
  model: WindowModel,
  bases: Bases,
  step: number,
  task: Task<Scan>,
): Promise<Scan> {
  const starts = windowStarts(bases.length, model.width, step);
  const pending = (strand: Strand): StrandScan => ({
    positions: starts.map((start) => start + onStrand(model, strand).anchor),
    tracks: Array.from({ length: model.outputs }, () => new Float32Array(starts.length).fill(NaN)),
  });
  const windowOf = (index: number): Bases =>
    slicePadded(bases, { start: starts[index], end: starts[index] + model.width });

  const scan: Scan = { step, strands: { '+': pending('+'), '-': pending('-') } };
  for (const [pass, strand] of (['+', '-'] as const).entries()) {
    const { tracks } = scan.strands[strand];
    const batches = inBatches(onStrand(model, strand), starts.length, windowOf);
    for await (const { done, rows } of batches) {
      for (const [index, outputs] of rows)
        outputs.forEach((value, k) => (tracks[k][index] = value));
      await task.progress((pass + done / starts.length) / 2, () => structuredClone(scan));
    }
  }
  return scan;
}
