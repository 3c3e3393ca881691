import type { Checkpoint } from '../../checkpoints/checkpoint.ts';
import { fourierConv, type Convolution } from '../../graph/fourierConv.ts';
import type { Value } from '../../graph/graph.ts';
import { batchNorm, conv, linear } from '../../graph/layers.ts';
import { add, relu, sigmoid, slice, softmax, transpose } from '../../graph/ops.ts';
import type { Backend } from '../../runtime/types.ts';
import { BLOCKS_PER_STAGE, CHANNELS, STAGES, type Joint } from './geometry.ts';

/**
 * On a CPU, the wide kernels are quicker by their spectra. For each width, this is the outputs of a
 * tile: at 46, the cone of a variant scored 50 nt to each side just fills its tiles.
 */
const FOURIER_STEPS: Partial<Record<number, number>> = { 21: 26, 41: 46 };

/** One of the 24 networks. Even heads give a score, and odd ones usage. */
export interface Network {
  checkpoint: Checkpoint;
  head: number;
  backend: Backend;
}

const swapAxes = (x: Value): Value => transpose(x, [0, 2, 1]);

function convolution(backend: Backend, width: number, dilation: number): Convolution {
  const step = backend === 'wasm' ? FOURIER_STEPS[width] : undefined;
  if (step) return fourierConv(width, dilation, step);
  // A GPU convolves with channels last, so there the runtime drops both transposes.
  return (x, weights) => swapAxes(conv(swapAxes(x), weights, { dilation }));
}

/**
 * Pangolin (Zeng and Li 2022), from one-hot bases to one track. Tensors are 1 x length x channels.
 * No convolution pads its input: `resize` extends or crops each tensor to what the next step reads.
 */
export function forward(
  { checkpoint, head, backend }: Network,
  sequence: Value,
  resize: (x: Value, joint: Joint) => Value,
): Value {
  const weightsOf = (name: string, shape: number[]): Parameters<Convolution>[1] => ({
    weight: checkpoint.get(`${name}.weight`, shape),
    bias: checkpoint.get(`${name}.bias`, [shape[0]]),
  });
  const pointwise = (x: Value, name: string, outputs = CHANNELS, inputs = CHANNELS): Value => {
    const { weight, bias } = weightsOf(name, [outputs, inputs, 1]);
    return linear(x, { weight: { ...weight, dims: [outputs, inputs] }, bias });
  };
  const activate = (x: Value, name: string): Value => {
    const [weight, bias, mean, variance] = ['weight', 'bias', 'running_mean', 'running_var'].map(
      (part) => checkpoint.get(`${name}.${part}`, [CHANNELS]),
    );
    return relu(batchNorm(x, { weight, bias, mean, variance }, { spatialAxes: 0 }));
  };

  let x = pointwise(sequence, 'conv1', CHANNELS, 4);
  let skip = pointwise(resize(x, 'stem'), 'skip');
  STAGES.forEach(({ width, dilation }, stage) => {
    const kernel = [CHANNELS, CHANNELS, width];
    const convolve = convolution(backend, width, dilation);
    for (let block = stage * BLOCKS_PER_STAGE; block < (stage + 1) * BLOCKS_PER_STAGE; block++) {
      const name = `resblocks.${block}`;
      x = resize(x, `first${block}`);
      let y = convolve(activate(x, `${name}.bn1`), weightsOf(`${name}.conv1`, kernel));
      y = resize(activate(y, `${name}.bn2`), `second${block}`);
      y = convolve(y, weightsOf(`${name}.conv2`, kernel));
      x = add(y, resize(x, `residual${block}`));
    }
    skip = add(skip, pointwise(resize(x, `skip${stage}`), `convs.${stage}`));
  });

  const isUsage = head % 2 === 1;
  const logits = pointwise(skip, `conv_last${head + 1}`, isUsage ? 1 : 2);
  return isUsage ? sigmoid(logits) : slice(softmax(logits), 2, 1);
}
