import { averaged, type Cells } from '../../inference/models/fixedWindow.ts';
import { badSetting } from '../errors.ts';
import {
  analyseWindow,
  centred,
  windowJson,
  type WindowOptions,
  type WindowResult,
} from './fixedWindow.ts';
import { roundedAll } from './numbers.ts';
import type { Method, MethodContext } from './types.ts';

export interface CellGroup {
  name: string;
  /** Indices among the model's cells. */
  cells: readonly number[];
}

export interface AccessibilityOptions extends WindowOptions {
  /** The base to centre the window on. By default, the middle of the sequence. */
  centre?: number;
  /** Scans and mutagenesis follow each group's mean logit. By default all cells are one group. */
  groups?: readonly CellGroup[];
  /** Also give the cells' embeddings, which are the same for every sequence. */
  atlas?: boolean;
}

export interface Accessibility extends WindowResult {
  /** For each cell, the probability that the window is seen open. */
  cells: Float32Array;
  logits: Float32Array;
  /** Each logit less its cell's intercept, so that cells of unequal depth can be compared. */
  depthCorrected: Float32Array;
  atlas?: Cells;
}

function groupsOf({ model, options }: MethodContext<'accessibility'>): readonly CellGroup[] {
  const { count } = model.cells;
  if (!options.groups?.length) return [{ name: 'all cells', cells: [...Array(count).keys()] }];
  const isCell = (cell: number): boolean => Number.isInteger(cell) && cell >= 0 && cell < count;
  const misfit = options.groups.find(({ cells }) => cells.length === 0 || !cells.every(isCell));
  if (!misfit) return options.groups;
  throw badSetting('groups', `The group "${misfit.name}" must be of the model's ${count} cells.`);
}

export const accessibility: Method<'accessibility'> = {
  title: 'Accessibility prediction',
  run(context) {
    const { model, options } = context;
    const groups = groupsOf(context);
    // A copy, since a result's arrays are moved out of the worker.
    const atlas = options.atlas && {
      ...model.cells,
      embeddings: model.cells.embeddings.slice(),
      intercepts: model.cells.intercepts.slice(),
    };
    return analyseWindow(context, {
      ...centred(context),
      outputs: groups.map(({ name }) => name),
      tracks: averaged(
        model,
        groups.map(({ cells }) => cells),
      ),
      scan: { finest: 50, windows: 100 },
      valueOf: (logits, result): Accessibility => ({
        ...result,
        cells: logits.map((logit) => 1 / (1 + Math.exp(-logit))),
        logits,
        depthCorrected: logits.map((logit, cell) => logit - model.cells.intercepts[cell]),
        ...(atlas && { atlas }),
      }),
    });
  },
  toJson: (result) => ({
    cells: roundedAll(result.cells),
    logits: roundedAll(result.logits),
    depthCorrected: roundedAll(result.depthCorrected),
    ...windowJson(result),
  }),
};
