// A wide convolution by overlap-save. The input is cut into overlapping tiles, in whose spectra a
// kernel of any width is one product for each frequency. The transforms are plain matrix products,
// which every backend has, and which are quick at this size.
//
// Phases count from the centre of a tile. The cosines then read only the sums of mirrored positions
// and the sines only their differences, which halves both transforms.
import type { Tensor } from '../runtime/types.ts';
import { ints, op, type Value } from './graph.ts';
import type { Weights } from './layers.ts';
import type { Constant } from './onnx.ts';
import { add, concat, div, matMul, mul, reshape, sub, transpose } from './ops.ts';

export type Convolution = (x: Value, weights: Required<Weights>) => Value;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

const scalar = (value: number): Constant => ({ ...ints([value]), dims: [] });

const column = (values: number[]): Constant => ({ ...ints(values), dims: [values.length, 1] });

const matrix = (rows: number[][]): Tensor => ({
  data: Float32Array.from(rows.flat()),
  dims: [rows.length, rows[0].length],
});

type Transforms = Record<'input' | 'kernel' | 'output', Tensor>;

/** The three transforms by one kind of wave, for tiles that give `step` outputs each. */
function transforms(wave: (angle: number) => number, width: number, step: number): Transforms {
  const size = step + width - 1;
  // Half a bin up, no frequency is purely real, so all are treated alike.
  const frequencies = upTo(size / 2).map((bin) => (2 * Math.PI * (bin + 0.5)) / size);
  const at = (frequency: number, index: number, length: number): number =>
    wave(frequency * (index - (length - 1) / 2));
  return {
    input: matrix(frequencies.map((f) => upTo(size / 2).map((k) => at(f, k, size)))),
    kernel: matrix(frequencies.map((f) => upTo(width).map((k) => at(f, k, width)))),
    output: matrix(upTo(step / 2).map((k) => frequencies.map((f) => (2 / size) * at(f, k, step)))),
  };
}

/**
 * Equals `conv` without padding, up to rounding, on one sequence of 1 x length x channels. `width`
 * must be odd and `step`, a tile's outputs, even. At 32 channels and 41 taps it takes under a fifth
 * of the multiplications.
 */
export function fourierConv(width: number, dilation: number, step: number): Convolution {
  const half = (step + width - 1) / 2;
  const waves = [Math.cos, Math.sin].map((wave) => transforms(wave, width, step));
  const halves = [upTo(half), upTo(half).map((k) => 2 * half - 1 - k)].map(column);
  // A tile's outputs are computed as its first half, and then its second half backwards.
  const order = ints(upTo(step).map((k) => (k < step / 2 ? k : 1.5 * step - 1 - k)));

  return (x, { weight, bias }) => {
    const [outputs, inputs] = weight.dims;
    // The runtime works these out once, as it loads.
    const taps = reshape(transpose(x.graph.constant(weight), [2, 1, 0]), [width, -1]);
    const [cosKernel, sinKernel] = waves.map(({ kernel }) =>
      reshape(matMul(kernel, taps), [half, inputs, outputs]),
    );

    // A dilated kernel is a dense one on rows of `dilation` positions. Zeros fill the last tile.
    const end = sub(op('Shape', [x], { start: 1, end: 2 }), ints([(width - 1) * dilation]));
    const count = div(add(end, ints([step * dilation - 1])), ints([step * dilation]));
    const lacking = sub(mul(count, ints([step * dilation])), end);
    const padded = op('Pad', [x, concat([ints([0, 0, 0, 0]), lacking, ints([0])], 0)]);
    const rows = reshape(padded, [-1, dilation * inputs]);
    const tiles = op('Range', [scalar(0), reshape(count, []), scalar(1)]);
    const starts = mul(tiles, scalar(step));
    const [front, back] = halves.map((offsets) =>
      reshape(op('Gather', [rows, add(offsets, starts)]), [half, -1]),
    );

    const [cos, sin] = [add(front, back), sub(front, back)].map((part, kind) =>
      reshape(matMul(waves[kind].input, part), [half, -1, inputs]),
    );
    const [even, odd] = [
      add(matMul(cos, cosKernel), matMul(sin, sinKernel)),
      sub(matMul(sin, cosKernel), matMul(cos, sinKernel)),
    ].map((part, kind) =>
      reshape(matMul(waves[kind].output, reshape(part, [half, -1])), [-1, outputs]),
    );

    const shifted = add(even, bias);
    const y = reshape(concat([add(shifted, odd), sub(shifted, odd)], 0), [-1, dilation * outputs]);
    const ordered = op('Gather', [y, add(reshape(tiles, [-1, 1]), mul(order, count))]);
    return op('Slice', [reshape(ordered, [1, -1, outputs]), ints([0]), end, ints([1])]);
  };
}
