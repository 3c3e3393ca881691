import * as z from 'zod';
import { positionSchema } from '../../../formats/session.ts';
import { labelColumnsSchema } from '../../components/published/labelTable.ts';
import type { FeatureState } from '../../services/state/featureState.ts';

const mapSchema = z.object({
  /** The name of the label that colours the points; null for the likeliest. */
  colour: z.string().nullable(),
  /** A dropped table. Its columns have a value for each of `ids`. */
  ids: z.array(z.string()),
  columns: labelColumnsSchema,
});

export type MapSettings = z.infer<typeof mapSchema>;

export const MAP: FeatureState<MapSettings> = {
  key: 'embeddingMap',
  scope: 'session',
  schema: mapSchema,
  initial: { colour: null, ids: [], columns: [] },
};

/** The id of the record to align with; null for the next one. */
export const PARTNER: FeatureState<string | null> = {
  key: 'alignWith',
  scope: 'record',
  schema: z.string().nullable(),
  initial: null,
};

/** The positions to hide; null for those of N. */
export const MASKED: FeatureState<number[] | null> = {
  key: 'masked',
  scope: 'record',
  schema: z.array(positionSchema).nullable(),
  initial: null,
};

export const LIKELIHOOD: FeatureState<boolean> = {
  key: 'likelihood',
  scope: 'record',
  schema: z.boolean(),
  initial: false,
};
