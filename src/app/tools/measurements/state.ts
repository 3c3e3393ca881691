import * as z from 'zod';
import { MAIN_ANALYSES } from '../../../analysis/request.ts';
import { NORMALISATION_NAMES } from '../../../formats/measurements/normalisations.ts';
import { positionSchema, strandSchema } from '../../../formats/session.ts';
import type { FeatureState } from '../../services/state/featureState.ts';

/** The shortest decimal that is read back as the same 32-bit number. */
function shortest(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}

const valuesSchema = z.codec(
  z.array(z.number().nullable()),
  z.custom<Float32Array>((values) => values instanceof Float32Array),
  {
    decode: (list) => Float32Array.from(list, (value) => value ?? NaN),
    encode: (values) => Array.from(values, (one) => (Number.isNaN(one) ? null : shortest(one))),
  },
);

const rangeSchema = z.object({ start: z.int(), end: z.int() });

const shared = {
  file: z.string(),
  id: z.string(),
  /** The measured sequence: true if it is the record's, and absent if the file has none. */
  sequence: z.union([z.string(), z.literal(true)]).optional(),
  warnings: z.array(z.string()),
  /** As the user set it. */
  offset: z.int().optional(),
};

const measurementSchema = z.discriminatedUnion('kind', [
  z.object({
    ...shared,
    kind: z.literal('reactivity'),
    values: valuesSchema,
    probe: z.string().optional(),
    normalisation: z.string().optional(),
    unnumbered: z.boolean().optional(),
  }),
  z.object({
    ...shared,
    kind: z.literal('structure'),
    length: positionSchema,
    pairs: z.array(z.object({ i: positionSchema, j: positionSchema })),
  }),
  z.object({
    ...shared,
    kind: z.literal('exons'),
    transcripts: z.array(
      z.object({
        id: z.string(),
        gene: z.string().optional(),
        strand: strandSchema,
        exons: z.array(rangeSchema),
        cds: rangeSchema.optional(),
      }),
    ),
  }),
]);

/** A measurement as a record keeps it. */
export type StoredMeasurement = z.infer<typeof measurementSchema>;

export const MEASUREMENTS: FeatureState<StoredMeasurement[]> = {
  key: 'measurements',
  scope: 'record',
  schema: z.array(measurementSchema),
  initial: [],
};

/** The index of the entry on show. */
export const CHOSEN: FeatureState<number> = {
  key: 'measurement',
  scope: 'record',
  schema: positionSchema,
  initial: 0,
};

const settingsSchema = z.object({
  normalisation: z.enum(NORMALISATION_NAMES),
  /** What is scored over all records; null to show the selected one. */
  batch: z.enum(MAIN_ANALYSES).nullable(),
  engine: z.string(),
  strength: z.number().min(0).max(4),
});

export type ComparisonSettings = z.infer<typeof settingsSchema>;

export const SETTINGS: FeatureState<ComparisonSettings> = {
  key: 'comparison',
  scope: 'session',
  schema: settingsSchema,
  initial: { normalisation: 'auto', batch: null, engine: 'ribolens-fold', strength: 1 },
};
