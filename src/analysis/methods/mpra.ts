import { assayName, MPRA_ASSAYS } from '../../bio/mpra.ts';
import {
  analyseWindow,
  centred,
  windowJson,
  type WindowOptions,
  type WindowResult,
} from './fixedWindow.ts';
import { roundedAll } from './numbers.ts';
import type { Method } from './types.ts';

export interface MpraOptions extends WindowOptions {
  /** The base to centre the window on. By default, the middle of the sequence. */
  centre?: number;
}

export interface Mpra extends WindowResult {
  /** Z-scored log2 RNA/DNA, for each of `MPRA_ASSAYS`. */
  activity: Float32Array;
}

export const mpra: Method<'mpra'> = {
  title: 'Reporter activity prediction',
  run: (context) =>
    analyseWindow(context, {
      ...centred(context),
      outputs: MPRA_ASSAYS.map(assayName),
      scan: { finest: 5, windows: 2_000 },
      valueOf: (activity, result): Mpra => ({ ...result, activity }),
    }),
  toJson: (result) => ({
    activity: roundedAll(result.activity),
    assays: result.outputs,
    ...windowJson(result),
  }),
};
