import { Graph } from '../graph/graph.ts';
import { conv } from '../graph/layers.ts';
import { matMul, softmax } from '../graph/ops.ts';
import type { InferenceSession, Tensor } from './types.ts';

const [CHANNELS, LENGTH, KERNEL] = [8, 34, 3];
const SIDE = LENGTH - KERNEL + 1;
/** Sound 32-bit arithmetic stays far inside this, and 16-bit arithmetic does not. */
const TOLERANCE = 1e-5;

export class SelfTestFailure extends Error {
  override readonly name = 'SelfTestFailure';
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const sum = (count: number, term: (index: number) => number): number =>
  upTo(count).reduce((total, index) => total + term(index), 0);

function scattered(...dims: number[]): Tensor {
  const size = dims.reduce((product, side) => product * side);
  return {
    data: Float32Array.from(upTo(size), (index) => Math.sin(index * index + size) / 2),
    dims,
  };
}

const input = scattered(1, CHANNELS, LENGTH);
const weight = scattered(CHANNELS, CHANNELS, KERNEL);
const matrix = scattered(SIDE, SIDE);

/** A convolution, a matrix product and a softmax: what the models spend their time on. */
export function selfTestGraph(): Uint8Array {
  const graph = new Graph('self-test');
  graph.output('y', softmax(matMul(conv(graph.input('x', [...input.dims]), { weight }), matrix)));
  return graph.serialise();
}

function expectedRow(row: number): number[] {
  const convolved = upTo(SIDE).map((at) =>
    sum(CHANNELS, (c) =>
      sum(
        KERNEL,
        (k) => weight.data[(row * CHANNELS + c) * KERNEL + k] * input.data[c * LENGTH + at + k],
      ),
    ),
  );
  const powers = upTo(SIDE).map((j) =>
    Math.exp(sum(SIDE, (i) => convolved[i] * matrix.data[i * SIDE + j])),
  );
  const total = sum(SIDE, (j) => powers[j]);
  return powers.map((power) => power / total);
}

/** Runs `selfTestGraph`. Gives its largest error against plain arithmetic, or rejects if too large. */
export async function selfTest(graph: Pick<InferenceSession, 'run'>): Promise<number> {
  const { y } = await graph.run({ x: input });
  const expected = upTo(CHANNELS).flatMap(expectedRow);
  const error = Math.max(...expected.map((value, index) => Math.abs(y.data[index] - value)));
  if (error <= TOLERANCE) return error;
  throw new SelfTestFailure(`A known calculation came out wrong by ${error.toPrecision(2)}.`);
}
