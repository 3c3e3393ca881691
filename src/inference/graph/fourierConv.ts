// A wide convolution by overlap-save. The input is cut into overlapping tiles, in whose spectra a
// kernel of any width is one product for each frequency. The transforms are plain matrix products,
// which every backend has, and which are quick at this size.
import type { Tensor } from '../runtime/types.ts';
import { ints, op, type Value } from './graph.ts';
import type { Weights } from './layers.ts';
import type { Constant } from './onnx.ts';
import { add, matMul, reshape, sub, transpose } from './ops.ts';

export type Convolution = (x: Value, weights: Required<Weights>) => Value;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

const scalar = (value: number): Constant => ({ ...ints([value]), dims: [] });

const matrix = (rows: number[][]): Tensor => ({
  data: Float32Array.from(rows.flat()),
  dims: [rows.length, rows[0].length],
});

/** The three transforms for tiles of `size` inputs, which give `step` outputs each. */
function transforms(size: number, step: number): Record<'input' | 'kernel' | 'output', Tensor> {
  // Half a bin up, no frequency is purely real, so all are treated alike.
  const frequencies = upTo(size / 2).map((bin) => (2 * Math.PI * (bin + 0.5)) / size);
  /** A cosine and a sine. */
  const phases = [0, Math.PI / 2];
  const wave = (length: number, frequency: number, phase: number): number[] =>
    upTo(length).map((at) => Math.cos(frequency * at - phase));
  const output = (at: number): number[] =>
    phases.flatMap((ofKernel) =>
      frequencies.flatMap((frequency) =>
        phases.map((ofInput) => (2 / size) * Math.cos(frequency * at + ofKernel - ofInput)),
      ),
    );
  return {
    input: matrix(frequencies.flatMap((f) => phases.map((phase) => wave(size, f, phase)))),
    kernel: matrix(
      phases.flatMap((phase) => frequencies.map((f) => wave(size - step + 1, f, phase))),
    ),
    output: matrix(upTo(step).map(output)),
  };
}

/**
 * Equals `conv` without padding, on one channels-first sequence, up to rounding. At 32 channels and
 * 41 taps it takes a third of the multiplications.
 */
export function fourierConv(width: number, dilation: number): Convolution {
  const step = width - 1;
  const size = 2 * step;
  const waves = transforms(size, step);
  // A dilated kernel is a dense one on each of `dilation` interleaved sequences.
  const offsets = { ...ints(upTo(size * dilation)), dims: [size, 1, dilation] };

  return (x, { weight, bias }) => {
    const [outputs, inputs] = weight.dims;
    // The runtime works this out once, as it loads.
    const taps = reshape(transpose(x.graph.constant(weight), [2, 1, 0]), [width, -1]);
    const kernel = reshape(matMul(waves.kernel, taps), [2, step, inputs, outputs]);

    const length = op('Shape', [x], { start: 2 });
    const end = sub(length, ints([step * dilation]));
    const starts = op('Range', [scalar(0), reshape(end, []), scalar(step * dilation)]);
    // The last tile wraps around, which touches only outputs that are cut off.
    const positions = op('Mod', [add(reshape(starts, [-1, 1]), offsets), length]);
    const tiles = op('Gather', [transpose(x, [2, 0, 1]), positions]);

    const spectra = matMul(waves.input, reshape(tiles, [size, -1]));
    const products = matMul(reshape(spectra, [step, -1, inputs]), kernel);
    const y = matMul(waves.output, reshape(products, [2 * size, -1]));

    const ordered = transpose(reshape(y, [step, -1, dilation * outputs]), [1, 0, 2]);
    const kept = op('Slice', [reshape(ordered, [1, -1, outputs]), ints([0]), end, ints([1])]);
    return transpose(add(kept, bias), [0, 2, 1]);
  };
}
