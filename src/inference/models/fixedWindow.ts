import { oneHot, reverseComplement, type Bases, type Strand } from '../../bio/sequence.ts';
import type { Value } from '../graph/graph.ts';
import { reshape, transpose } from '../graph/ops.ts';
import type { Tensor } from '../runtime/types.ts';

/** A network that reads a fixed number of bases and gives a fixed number of values. */
export interface WindowModel {
  width: number;
  /** The index in a window of the base that it is about: its centre, or the transcription start. */
  anchor: number;
  outputs: number;
  /** The most windows that one call should be given, to bound its time and memory. */
  batch: number;
  /** Windows x outputs. */
  predict(windows: readonly Bases[]): Promise<Float32Array>;
}

/** One output: the log of the mRNA level of an average gene with this promoter. */
export interface ExpressionModel extends WindowModel {
  /** How many standardised half-life features the network takes. */
  halfLifeFeatures: number;
  withHalfLife(features: readonly number[]): WindowModel;
}

/** The cells of the atlas that an accessibility model was trained on. */
export interface Cells {
  count: number;
  /** The length of each cell's embedding. */
  width: number;
  /** Count x width. */
  embeddings: Float32Array;
  /** What each cell adds to every logit, which mostly reflects its sequencing depth. */
  intercepts: Float32Array;
}

/** One output a cell: the logit of the window being open in it. */
export interface AccessibilityModel extends WindowModel {
  cells: Cells;
}

/** The model as it reads one strand. Its windows and anchor still follow the sequence as given. */
export function onStrand(model: WindowModel, strand: Strand): WindowModel {
  if (strand === '+') return model;
  return {
    ...model,
    anchor: model.width - 1 - model.anchor,
    predict: (windows) => model.predict(windows.map(reverseComplement)),
  };
}

/** The model with one output for each group of its outputs: their mean. */
export function averaged(model: WindowModel, groups: readonly (readonly number[])[]): WindowModel {
  return {
    ...model,
    outputs: groups.length,
    async predict(windows) {
      const values = await model.predict(windows);
      const means = windows.flatMap((_, row) =>
        groups.map(
          (group) =>
            group.reduce((sum, i) => sum + values[row * model.outputs + i], 0) / group.length,
        ),
      );
      return Float32Array.from(means);
    },
  };
}

/** Windows x 4 x width. */
export function oneHotBatch(windows: readonly Bases[], width: number): Tensor {
  const data = new Float32Array(windows.length * 4 * width);
  windows.forEach((window, index) => {
    if (window.length !== width) {
      throw new RangeError(`A window has ${window.length} bases, but the model reads ${width}.`);
    }
    data.set(oneHot(window, 'first'), index * 4 * width);
  });
  return { data, dims: [windows.length, 4, width] };
}

/** Flattens batch x channels x positions position by position, as Keras does. */
export const flattenByPosition = (x: Value): Value => reshape(transpose(x, [0, 2, 1]), [0, -1]);
