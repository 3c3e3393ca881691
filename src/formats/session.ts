import * as z from 'zod';
import { TRANSCRIPT_CAVEATS, TRANSCRIPT_TAGS, type SequenceRecord } from '../bio/record.ts';

export const positionSchema = z.int().nonnegative();
export const strandSchema = z.enum(['+', '-']);
export const rangeSchema = z
  .object({ start: positionSchema, end: positionSchema })
  .refine(({ start, end }) => start < end, 'a range must end after it starts');

const recordSchema = z.object({
  id: z.string(),
  description: z.string().optional(),
  sequence: z
    .string()
    .min(1)
    .refine((sequence) => !/[^ACGTUN]/.test(sequence), 'a sequence may hold only A, C, G, T, U, N'),
  warnings: z.array(z.string()),
  locus: z
    .object({
      start: positionSchema,
      end: positionSchema,
      chrom: z.string(),
      strand: strandSchema,
      assembly: z.string().optional(),
    })
    .optional(),
  transcripts: z
    .array(
      z.object({
        id: z.string(),
        aliases: z.array(z.string()).optional(),
        gene: z.string().optional(),
        geneId: z.string().optional(),
        tag: z.enum(TRANSCRIPT_TAGS).optional(),
        caveats: z.array(z.enum(TRANSCRIPT_CAVEATS)).optional(),
        noncoding: z.boolean().optional(),
        strand: strandSchema,
        exons: z.array(z.object({ start: z.int(), end: z.int() })),
        cds: z.object({ start: z.int(), end: z.int() }).optional(),
      }),
    )
    .optional(),
  spliced: z.boolean().optional(),
  pairs: z.array(z.object({ i: positionSchema, j: positionSchema })).optional(),
  fields: z.record(z.string(), z.string()).optional(),
}) satisfies z.ZodType<SequenceRecord>;

/** Each feature checks its own entry when it loads, so one that is not loaded loses nothing. */
const featuresSchema = z.record(z.string(), z.unknown());

const settingsSchema = z.object({
  /** The chosen model's id, by analysis. */
  models: z.record(z.string(), z.string()),
  /** The version that the results were made with, by model id. */
  versions: z.record(z.string(), z.string()),
  strand: strandSchema,
  /** The part of the selected record that structure and reactivity see; null for all of it. */
  region: rangeSchema.nullable(),
  /** The furthest that paired bases may lie apart; left out for the default. */
  span: z.int().positive().optional(),
});

const viewSchema = z.object({
  /** The zoomed part of the axis; null for all of it. */
  range: z
    .object({ start: z.number().nonnegative(), end: z.number() })
    .refine(({ start, end }) => start < end, 'a range must end after it starts')
    .nullable(),
  selection: rangeSchema.nullable(),
  quantity: z.enum(['score', 'usage']),
  dmsAllBases: z.boolean(),
  /** The open tool's id; null for the main figures. */
  tool: z.string().nullable(),
});

/** All that the user chose: what a share link and a project file have in common. */
export const sessionSchema = z
  .object({
    records: z.array(recordSchema).min(1),
    selected: positionSchema,
    settings: settingsSchema,
    view: viewSchema,
    features: featuresSchema,
    /** Feature state that belongs to one record, by that record's index. */
    recordFeatures: z.record(z.string(), featuresSchema),
  })
  .refine(({ records, selected, settings, view }) => {
    const length = records.at(selected)?.sequence.length;
    const ranges = [settings.region, view.range, view.selection];
    return length !== undefined && ranges.every((range) => !range || range.end <= length);
  }, 'the selected record or range does not exist');

export type Session = z.infer<typeof sessionSchema>;
export type Settings = Session['settings'];
export type View = Session['view'];

/** The session without its other records. */
export function selectedOnly(session: Session): Session {
  const { records, selected, recordFeatures } = session;
  return {
    ...session,
    records: [records[selected]],
    selected: 0,
    recordFeatures: selected in recordFeatures ? { 0: recordFeatures[selected] } : {},
  };
}

/** The first thing that a schema objects to, and where. */
export function describeIssue({ issues: [{ path, message }] }: z.core.$ZodError): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}
