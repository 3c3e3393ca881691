import * as z from 'zod';
import { positionSchema, rangeSchema, strandSchema } from '../../../formats/session.ts';
import { labelColumnsSchema } from '../../components/published/labelTable.ts';
import {
  getFeatureState,
  setFeatureState,
  type FeatureState,
} from '../../services/state/featureState.ts';

/** Null stands for the analysis's own default. */
const windowSchema = z.object({
  /** The transcription start, or the window's centre. */
  position: positionSchema.nullable(),
  /** The annotated transcript whose start is used while there is no `position`. */
  transcript: z.string().nullable(),
  strand: strandSchema.nullable(),
  scan: z.boolean(),
  step: z.int().positive().nullable(),
  mutagenesis: z.boolean(),
  /** The part of the window to mutate. */
  region: rangeSchema.nullable(),
  /** The name of the output that mutagenesis shows. */
  output: z.string().nullable(),
});

export type WindowSettings = z.infer<typeof windowSchema>;

export type WindowAnalysis = 'expression' | 'mpra' | 'accessibility';

function windowState(key: string, start: Partial<WindowSettings>): FeatureState<WindowSettings> {
  const unset = {
    position: null,
    transcript: null,
    strand: null,
    step: null,
    region: null,
    output: null,
  };
  const initial = { ...unset, scan: false, mutagenesis: false, ...start };
  return { key, scope: 'record', schema: windowSchema, initial };
}

/** What takes only seconds starts unasked. */
export const WINDOWS: Record<WindowAnalysis, FeatureState<WindowSettings>> = {
  expression: windowState('expression', { scan: true }),
  mpra: windowState('mpra', { scan: true, mutagenesis: true }),
  accessibility: windowState('accessibility', {}),
};

export function setWindow(analysis: WindowAnalysis, changes: Partial<WindowSettings>): void {
  setFeatureState(WINDOWS[analysis], { ...getFeatureState(WINDOWS[analysis]), ...changes });
}

/** The region to mutate goes with the window. */
export function moveWindow(analysis: WindowAnalysis, to: Partial<WindowSettings>): void {
  setWindow(analysis, { position: null, transcript: null, region: null, ...to });
}

export const HALF_LIFE: FeatureState<number[] | null> = {
  key: 'halfLife',
  scope: 'record',
  schema: z.array(z.number()).nullable(),
  initial: null,
};

const cellTypesSchema = z.object({ columns: labelColumnsSchema, chosen: positionSchema });

/** They describe the model's cells, so they hold for every record. */
export const CELL_TYPES: FeatureState<z.infer<typeof cellTypesSchema>> = {
  key: 'cellTypes',
  scope: 'session',
  schema: cellTypesSchema,
  initial: { columns: [], chosen: 0 },
};

const cellColourSchema = z.enum(['depthCorrected', 'cells', 'type']);

export const CELL_COLOUR: FeatureState<z.infer<typeof cellColourSchema>> = {
  key: 'cellColour',
  scope: 'session',
  schema: cellColourSchema,
  initial: 'depthCorrected',
};
