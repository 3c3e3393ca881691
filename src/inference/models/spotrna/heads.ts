// From a member's features to its logits. Both heads are far wider than the map, so they take it
// a few lines at a time, which keeps every tensor within a GPU's binding limit.
import { Graph } from '../../graph/graph.ts';
import { layerNorm, linear } from '../../graph/layers.ts';
import { add, reshape, transpose } from '../../graph/ops.ts';
import type { InferenceSession, Tensor } from '../../runtime/types.ts';
import type { Task } from '../../task.ts';
import { windowsOf } from '../../windows.ts';
import type { Module } from '../module.ts';
import type { Member } from './members.ts';

export interface Head {
  graph: Graph;
  /** Length x length, and meaningful above the diagonal only. */
  logits(session: InferenceSession, features: Tensor, task: Task): Promise<Float32Array>;
}

const DENSE_WIDTH = 512;
const LSTM_WIDTH = 200;
/** Of 500 cells each, these make tensors of 16 MB in a dense layer and 26 MB in the LSTM. */
const LINES = { dense: 16, lstm: 32 };
/** What the LSTM's shader binds. On a GPU that allows fewer, it alone runs on WebAssembly. */
const LSTM_STORAGE_BUFFERS = 10;

export function denseHead(module: Module, member: Member): Head {
  const { channels, denseLayers, finalActivation } = member;
  const graph = new Graph('dense');
  let x = graph.input('cells', ['cells', channels]);
  for (let index = 0; index < denseLayers; index++) {
    const layer = module.at(`classifier.${index}`);
    x = linear(x, layer.layer('dense', [DENSE_WIDTH, index === 0 ? channels : DENSE_WIDTH]));
    x = layerNorm(finalActivation(x), layer.layer('layer_norm', [DENSE_WIDTH]));
  }
  graph.output('scores', linear(x, module.layer('prediction', [1, DENSE_WIDTH])));

  return {
    graph,
    async logits(session, { data, dims: [, length] }, task) {
      const logits = new Float32Array(length * length);
      for (const { keep } of windowsOf(length, LINES.dense)) {
        const [start, end] = [keep.start * length, keep.end * length];
        const { scores } = await session.run({
          cells: {
            data: data.slice(start * channels, end * channels),
            dims: [end - start, channels],
          },
        });
        logits.set(scores.data, start);
        await task.progress(keep.end / length);
      }
      return logits;
    },
  };
}

/** The named tensors of both directions, with PyTorch's gates (i, f, g, o) in ONNX's order. */
function lstmWeights(module: Module, names: string[], inputs: number[]): Tensor {
  const gates = ['', '_reverse']
    .flatMap((direction) => names.map((name) => `bilstm.${name}_l0${direction}`))
    .flatMap((name) => {
      const { data } = module.tensor(name, [4 * LSTM_WIDTH, ...inputs]);
      const size = data.length / 4;
      return [0, 3, 1, 2].map((gate) => data.subarray(gate * size, (gate + 1) * size));
    });
  const data = new Float32Array(gates.length * gates[0].length);
  gates.forEach((gate, index) => data.set(gate, index * gate.length));
  return { data, dims: [2, names.length * 4 * LSTM_WIDTH, ...inputs] };
}

/** Scores every step of a batch of lines twice: as part of a row, and as part of a column. */
function lstmGraph(module: Module, channels: number): Graph {
  const graph = new Graph('lstm');
  const [states] = graph.node(
    'LSTM',
    [
      graph.input('lines', ['steps', 'lines', channels]),
      lstmWeights(module, ['weight_ih'], [channels]),
      lstmWeights(module, ['weight_hh'], [LSTM_WIDTH]),
      lstmWeights(module, ['bias_ih', 'bias_hh'], []),
      graph.input('lengths', ['lines'], 'int32'),
    ],
    { direction: 'bidirectional', hidden_size: LSTM_WIDTH },
  );
  // The output layer is linear in the row's and the column's states, so each adds its own share.
  const { data } = module.tensor('prediction.weight', [1, 4 * LSTM_WIDTH]);
  const both = reshape(transpose(states, [0, 2, 1, 3]), [0, 0, 2 * LSTM_WIDTH]);
  const shares = linear(both, { weight: { data, dims: [2, 2 * LSTM_WIDTH] } });
  graph.output('shares', add(shares, module.tensor('prediction.bias', [1]).data[0] / 2));
  return graph;
}

/** One bidirectional LSTM reads each row leftwards, and each column downwards, to the diagonal. */
export function lstmHead(module: Module, { channels }: Member): Head {
  return {
    graph: lstmGraph(module, channels),
    async logits(session, { data, dims: [, length] }, task) {
      const logits = new Float32Array(length * length);
      // Line n of either kind has n + 1 cells.
      const cellOf = [
        (line: number, step: number) => (length - 2 - line) * length + (length - 1 - step),
        (line: number, step: number) => step * length + line + 1,
      ];
      for (const { keep } of windowsOf(length - 1, LINES.lstm / 2)) {
        const count = 2 * (keep.end - keep.start);
        const lengths = new Int32Array(count).map((_, slot) => keep.start + (slot >> 1) + 1);
        const eachCell = (visit: (cell: number, place: number, kind: number) => void): void =>
          lengths.forEach((steps, slot) => {
            for (let step = 0; step < steps; step++) {
              visit(cellOf[slot % 2](steps - 1, step), step * count + slot, slot % 2);
            }
          });

        const lines = new Float32Array(keep.end * count * channels);
        eachCell((cell, place) =>
          lines.set(data.subarray(cell * channels, (cell + 1) * channels), place * channels),
        );
        const { shares } = await session.run(
          {
            lines: { data: lines, dims: [keep.end, count, channels] },
            lengths: { data: lengths, dims: [count] },
          },
          { storageBuffers: LSTM_STORAGE_BUFFERS },
        );
        eachCell((cell, place, kind) => (logits[cell] += shares.data[2 * place + kind]));
        await task.progress((keep.end / (length - 1)) ** 2);
      }
      return logits;
    },
  };
}
