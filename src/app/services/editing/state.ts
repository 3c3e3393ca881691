import * as z from 'zod';
import { MAIN_ANALYSES } from '../../../analysis/request.ts';
import type { ForcedBases } from '../../../bio/constraints.ts';
import { areOrderly, type Edit } from '../../../bio/edits.ts';
import { UNARRANGED, type Arrangement } from '../../../bio/layout/arrange.ts';
import { positionSchema } from '../../../formats/session.ts';
import type { FeatureState } from '../state/featureState.ts';

export const EDITS: FeatureState<Edit[]> = {
  key: 'edits',
  scope: 'record',
  schema: z
    .array(
      z.object({
        start: positionSchema,
        end: positionSchema,
        bases: z.string().regex(/^[ACGTUN]*$/),
      }),
    )
    .refine(areOrderly, 'edits must be in order and apart'),
  initial: [],
};

const compareWithSchema = z.union([
  z.object({ record: positionSchema, id: z.string() }),
  z.object({ analysis: z.enum(MAIN_ANALYSES), model: z.string() }),
]);

/** Another record or another model. While there is one, the edits are set aside. */
export const COMPARE_WITH: FeatureState<z.infer<typeof compareWithSchema> | null> = {
  key: 'compareWith',
  scope: 'record',
  schema: compareWithSchema.nullable(),
  initial: null,
};

export const FORCED: FeatureState<ForcedBases> = {
  key: 'forcedBases',
  scope: 'record',
  schema: z.object({ paired: z.array(positionSchema), unpaired: z.array(positionSchema) }),
  initial: { paired: [], unpaired: [] },
};

/** The pair probability over which pairs are called; null for each model's own. */
export const THRESHOLD: FeatureState<number | null> = {
  key: 'pairThreshold',
  scope: 'record',
  schema: z.number().min(0).max(1).nullable(),
  initial: null,
};

export const COLOUR_BY: FeatureState<'base' | 'reactivity' | 'confidence'> = {
  key: 'drawingColour',
  scope: 'session',
  schema: z.enum(['base', 'reactivity', 'confidence']),
  initial: 'base',
};

export const TISSUE_VIEW: FeatureState<'overlay' | 'separate'> = {
  key: 'tissueView',
  scope: 'session',
  schema: z.enum(['overlay', 'separate']),
  initial: 'overlay',
};

/** How the user turned the 2D drawing and moved its stems, in the record's positions. */
export const ARRANGEMENT: FeatureState<Arrangement> = {
  key: 'drawingArrangement',
  scope: 'record',
  schema: z.object({
    rotation: z.number(),
    mirrored: z.boolean(),
    stems: z.array(
      z.object({ i: positionSchema, j: positionSchema, angle: z.number(), flipped: z.boolean() }),
    ),
  }),
  initial: UNARRANGED,
};
