import * as z from 'zod';
import type { VariantOptions } from '../../../analysis/variantSettings.ts';
import { TISSUES } from '../../../bio/tracks.ts';
import type { VariantRow } from '../../../bio/variant.ts';
import { DEFAULT_DISTANCE, MAX_DISTANCE } from '../../../bio/variantEffect.ts';
import { positionSchema, rangeSchema, strandSchema } from '../../../formats/session.ts';
import {
  getFeatureState,
  setFeatureState,
  useFeatureState,
  type FeatureState,
} from '../../services/state/featureState.ts';
import { useSession } from '../../services/state/session.ts';

const settingsSchema = z.object({
  distance: z.int().min(0).max(MAX_DISTANCE),
  strand: z.enum(['auto', '+', '-']),
  mask: z.boolean(),
});
export type VariantSettings = z.infer<typeof settingsSchema>;

/** Shared by the Variants and the Saturation scan tool, so that a cell equals its variant. */
export const SETTINGS: FeatureState<VariantSettings> = {
  key: 'variantSettings',
  scope: 'session',
  schema: settingsSchema,
  initial: { distance: DEFAULT_DISTANCE, strand: 'auto', mask: false },
};

/** Writes the settings into the link, even if they are the defaults, which a release may change. */
export function saveSettings(changes: Partial<VariantSettings> = {}): void {
  setFeatureState(SETTINGS, { ...getFeatureState(SETTINGS), ...changes });
}

export function useVariantOptions(): VariantOptions {
  const { distance, strand, mask } = useFeatureState(SETTINGS);
  const defaultStrand = useSession(({ settings }) => settings.strand);
  return { distance, mask, ...(strand === 'auto' ? { defaultStrand } : { strand }) };
}

const pointSchema = z.object({
  position: z.number(),
  afterStop: z.boolean().optional(),
  intronic: z.number().optional(),
});

const rowSchema = z.object({
  text: z.string(),
  line: z.int().optional(),
  id: z.string().optional(),
  gene: z.string().optional(),
  transcript: z.string().optional(),
  strand: strandSchema.optional(),
  description: z
    .object({
      names: z.array(z.string()),
      numbering: z.enum(['g', 'c', 'n']).optional(),
      assembly: z.string().optional(),
      legacy: z.boolean().optional(),
      first: pointSchema,
      last: pointSchema.optional(),
      edit: z.enum(['replace', 'insert', 'duplicate', 'invert', 'keep']),
      ref: z.string().optional(),
      alt: z.string(),
    })
    .optional(),
  error: z.string().optional(),
  symbolic: z.boolean().optional(),
}) satisfies z.ZodType<VariantRow>;

/** Of a file only the variants are kept, so that a link never holds a VCF's samples. */
const listSchema = z.union([
  z.object({ typed: z.string() }),
  z.object({ file: z.string(), rows: z.array(rowSchema), warnings: z.array(z.string()) }),
]);
export type VariantList = z.infer<typeof listSchema>;

export const LIST: FeatureState<VariantList> = {
  key: 'variants',
  scope: 'record',
  schema: listSchema,
  initial: { typed: '' },
};

/** The place in the list of the variant that is drawn. */
export const PICKED: FeatureState<number | null> = {
  key: 'pickedVariant',
  scope: 'record',
  schema: positionSchema.nullable(),
  initial: null,
};

export function setList(list: VariantList): void {
  saveSettings();
  setFeatureState(LIST, list);
  setFeatureState(PICKED, null);
}

const scanSchema = z.object({
  region: rangeSchema.nullable(),
  tissue: z.enum(['any', ...TISSUES]),
  /** The open cell: a position, and the base put there. */
  cell: z.object({ index: positionSchema, base: z.int().min(0).max(3) }).nullable(),
});
export type ScanState = z.infer<typeof scanSchema>;

export const SCAN: FeatureState<ScanState> = {
  key: 'scan',
  scope: 'record',
  schema: scanSchema,
  initial: { region: null, tissue: 'any', cell: null },
};

export function updateScan(changes: Partial<ScanState>): void {
  setFeatureState(SCAN, { ...getFeatureState(SCAN), ...changes });
}
