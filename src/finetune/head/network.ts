import type { Bases } from '../../bio/sequence.ts';
import { outputWidth, type LabelTask } from '../task.ts';
import { addWeightGradient, applyDense, biasOffset, inputGradient, type Dense } from './dense.ts';
import { featureWidth } from './features.ts';
import {
  backPairs,
  LETTER_TERMS,
  PAIR_TERMS,
  scorePairs,
  TERM_GAIN,
  termsOf,
  type Pairing,
} from './pairing.ts';

export interface HeadShape {
  /** Units in the hidden layer; 0 for a linear head. */
  hidden: number;
  pairRank: number;
}

/** Where everything lies in a head's one array of weights. */
export interface Network {
  hidden?: Dense;
  output: Dense;
  pairing?: Pairing;
  size: number;
}

export interface Pass {
  /** `outputWidth` for each item. */
  logits: Float32Array;
  /** Adds to the weights' gradient, given the loss's slope at each logit. */
  backward: (slopes: Float32Array, gradient: Float32Array) => void;
}

export function planNetwork(task: LabelTask, backboneWidth: number, shape: HeadShape): Network {
  let size = 0;
  const dense = (inputs: number, outputs: number): Dense => {
    const offset = size;
    size += (inputs + 1) * outputs;
    return { inputs, outputs, offset };
  };
  const inputs = featureWidth(task.level, backboneWidth);
  const outputs = outputWidth(task);
  const hidden = shape.hidden > 0 ? dense(inputs, shape.hidden) : undefined;
  const rank = shape.pairRank;
  const output = dense(
    shape.hidden || inputs,
    task.level === 'pair' ? 2 * rank * outputs : outputs,
  );
  if (task.level !== 'pair') return { hidden, output, size };
  const pairing = { outputs, rank, offset: size };
  return { hidden, output, pairing, size: size + outputs * PAIR_TERMS };
}

/** Starts near `prior`, the logits that suit the training labels when nothing else is known. */
export function initialWeights(
  { hidden, output, pairing, size }: Network,
  prior: readonly number[],
  random: () => number,
): Float32Array {
  const weights = new Float32Array(size);
  for (const layer of hidden ? [hidden, output] : [output]) {
    const bound = (layer === hidden ? 1 : 0.3) * Math.sqrt(3 / layer.inputs);
    for (let k = layer.offset; k < biasOffset(layer); k++) weights[k] = bound * (2 * random() - 1);
  }
  if (!pairing) weights.set(prior, biasOffset(output));
  else {
    prior.forEach((logit, out) => {
      const table = pairing.offset + out * PAIR_TERMS;
      weights.fill(logit / TERM_GAIN, table, table + LETTER_TERMS);
    });
  }
  return weights;
}

/** 1 for the weights that decay; biases and pair terms do not. */
export function decayMask({ hidden, output, size }: Network): Uint8Array {
  const mask = new Uint8Array(size);
  for (const layer of [hidden, output]) if (layer) mask.fill(1, layer.offset, biasOffset(layer));
  return mask;
}

function perceptron({ hidden, output }: Network, w: Float32Array, x: Float32Array): Pass {
  const units = hidden ? applyDense(hidden, w, x) : x;
  if (hidden) for (let k = 0; k < units.length; k++) units[k] = Math.max(units[k], 0);
  return {
    logits: applyDense(output, w, units),
    backward(slopes, gradient) {
      addWeightGradient(output, units, slopes, gradient);
      if (!hidden) return;
      const dUnits = inputGradient(output, w, slopes);
      for (let k = 0; k < units.length; k++) if (units[k] === 0) dUnits[k] = 0;
      addWeightGradient(hidden, x, dUnits, gradient);
    },
  };
}

/** Runs a head on one sequence's standardised features. */
export function forward(network: Network, w: Float32Array, x: Float32Array, bases: Bases): Pass {
  const pass = perceptron(network, w, x);
  const { pairing } = network;
  if (!pairing) return pass;
  const terms = termsOf(bases);
  return {
    logits: scorePairs(pairing, w, pass.logits, terms),
    backward(slopes, gradient) {
      pass.backward(backPairs(pairing, pass.logits, terms, slopes, gradient), gradient);
    },
  };
}
