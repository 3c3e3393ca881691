import type { Value } from '../../graph/graph.ts';
import { elu, relu } from '../../graph/ops.ts';

export type Activation = (x: Value) => Value;

export interface Member {
  blocks: number;
  channels: number;
  /** Inside the blocks. */
  activation: Activation;
  /** After the last block, and in the dense layers. */
  finalActivation: Activation;
  /** Successive convolutions cycle through these. */
  dilations: number[];
  /** How many dense layers read the map; none where the 2D LSTM does. */
  denseLayers: number;
}

const PLAIN: Member = {
  blocks: 30,
  channels: 64,
  activation: relu,
  finalActivation: relu,
  dilations: [1],
  denseLayers: 1,
};

export const MEMBERS: readonly Member[] = [
  { ...PLAIN, blocks: 16, channels: 48, denseLayers: 2 },
  { ...PLAIN, blocks: 20 },
  PLAIN,
  { ...PLAIN, activation: elu, denseLayers: 0 },
  { ...PLAIN, finalActivation: elu, dilations: [1, 2, 4, 8, 16] },
];
