import type { Checkpoint } from '../../checkpoints/checkpoint.ts';
import { fourierConv, type Convolution } from '../../graph/fourierConv.ts';
import type { Value } from '../../graph/graph.ts';
import { batchNorm, conv } from '../../graph/layers.ts';
import { add, relu, sigmoid, slice, softmax } from '../../graph/ops.ts';
import type { Backend } from '../../runtime/types.ts';
import { BLOCKS_PER_STAGE, CHANNELS, STAGES, type Joint } from './geometry.ts';

/** On a CPU, kernels this wide are quicker by their spectra. A GPU keeps its own convolution. */
const FOURIER_WIDTH = 21;

/** One of the 24 networks. Even heads give a score, and odd ones usage. */
export interface Network {
  checkpoint: Checkpoint;
  head: number;
  backend: Backend;
}

/**
 * Pangolin (Zeng and Li 2022), from one-hot bases to one track. No convolution pads its input:
 * `resize` extends or crops each tensor to what the next step reads.
 */
export function forward(
  { checkpoint, head, backend }: Network,
  sequence: Value,
  resize: (x: Value, joint: Joint) => Value,
): Value {
  const convolve = (x: Value, name: string, shape: number[], by: Convolution = conv): Value => {
    const weight = checkpoint.get(`${name}.weight`, shape);
    return by(x, { weight, bias: checkpoint.get(`${name}.bias`, [shape[0]]) });
  };
  const activate = (x: Value, name: string): Value => {
    const [weight, bias, mean, variance] = ['weight', 'bias', 'running_mean', 'running_var'].map(
      (part) => checkpoint.get(`${name}.${part}`, [CHANNELS]),
    );
    return relu(batchNorm(x, { weight, bias, mean, variance }));
  };

  let x = convolve(sequence, 'conv1', [CHANNELS, 4, 1]);
  let skip = convolve(resize(x, 'stem'), 'skip', [CHANNELS, CHANNELS, 1]);
  STAGES.forEach(({ width, dilation }, stage) => {
    const kernel = [CHANNELS, CHANNELS, width];
    const wide: Convolution =
      backend === 'wasm' && width >= FOURIER_WIDTH
        ? fourierConv(width, dilation)
        : (input, weights) => conv(input, weights, { dilation });
    for (let block = stage * BLOCKS_PER_STAGE; block < (stage + 1) * BLOCKS_PER_STAGE; block++) {
      const name = `resblocks.${block}`;
      x = resize(x, `first${block}`);
      let y = convolve(activate(x, `${name}.bn1`), `${name}.conv1`, kernel, wide);
      y = resize(activate(y, `${name}.bn2`), `second${block}`);
      y = convolve(y, `${name}.conv2`, kernel, wide);
      x = add(y, resize(x, `residual${block}`));
    }
    const part = convolve(resize(x, `skip${stage}`), `convs.${stage}`, [CHANNELS, CHANNELS, 1]);
    skip = add(skip, part);
  });

  const isUsage = head % 2 === 1;
  const logits = convolve(skip, `conv_last${head + 1}`, [isUsage ? 1 : 2, CHANNELS, 1]);
  return isUsage ? sigmoid(logits) : slice(softmax(logits, 1), 1, 1);
}
