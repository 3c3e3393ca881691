import * as z from 'zod';
import { fromBase64, toBase64 } from './base64.ts';
import {
  describeIssue,
  positionSchema,
  rangeSchema,
  sessionSchema,
  strandSchema,
} from './session.ts';

export const PROJECT_VERSION = 1;
const FORMAT = 'ribolens-project';

/** Numbers are stored as their bytes, which keeps every digit and NaN, at a fraction of the size. */
function packed<T extends Float32Array | Uint32Array>(
  Type: new (buffer: ArrayBuffer) => T,
): z.ZodCodec<z.ZodString, z.ZodCustom<T, T>> {
  return z.codec(
    z.string(),
    z.custom<T>((value) => value instanceof Type),
    {
      encode: (array) => toBase64(new Uint8Array(array.buffer, array.byteOffset, array.byteLength)),
      decode(text, context) {
        try {
          return new Type(fromBase64(text).buffer);
        } catch {
          context.issues.push({ code: 'custom', message: 'not a list of numbers', input: text });
          return z.NEVER;
        }
      },
    },
  );
}

const floats = packed<Float32Array>(Float32Array);
const positions = packed<Uint32Array>(Uint32Array);
const tissues = z.object({ heart: floats, liver: floats, brain: floats, testis: floats });

const common = {
  /** The record's index. */
  record: positionSchema,
  /** The id of the model that was asked for; `model` is the one that ran. */
  chosen: z.string(),
  region: rangeSchema.nullable(),
  strand: strandSchema,
  model: z.object({ id: z.string(), version: z.string() }),
  warnings: z.array(z.string()),
};

const resultSchema = z.discriminatedUnion('analysis', [
  z.object({
    analysis: z.literal('reactivity'),
    ...common,
    value: z.object({ '2A3': floats, DMS: floats }),
  }),
  z.object({
    analysis: z.literal('structure'),
    ...common,
    span: z.int().positive().optional(),
    value: z.object({
      pairs: z.array(z.object({ i: positionSchema, j: positionSchema, p: z.number() })),
      probabilities: z.object({ i: positions, j: positions, p: floats }),
    }),
  }),
  z.object({
    analysis: z.literal('splice'),
    ...common,
    value: z.object({ score: tissues, usage: tissues.optional() }),
  }),
]);

const projectSchema = z.object({ session: sessionSchema, results: z.array(resultSchema) });

export type SavedResult = z.infer<typeof resultSchema>;
export type Project = z.infer<typeof projectSchema>;
export type ProjectReading = { project: Project } | { message: string };

function fitsLength({ analysis, value }: SavedResult, length: number): boolean {
  if (analysis === 'structure') {
    const { i, j, p } = value.probabilities;
    const paired = value.pairs.flatMap((pair) => [pair.i, pair.j]);
    return (
      new Set(paired).size === paired.length &&
      value.pairs.every((pair) => pair.i < pair.j && pair.j < length) &&
      i.length === p.length &&
      j.length === p.length &&
      j.every((second, k) => i[k] < second && second < length)
    );
  }
  const groups = analysis === 'splice' ? [value.score, value.usage ?? {}] : [value];
  const tracks = groups.flatMap((group) => Object.values<Float32Array>(group));
  return tracks.every((track) => track.length === length);
}

function fits(result: SavedResult, { records }: Project['session']): boolean {
  const length = records.at(result.record)?.sequence.length;
  if (length === undefined) return false;
  const { start, end } = result.region ?? { start: 0, end: length };
  return end <= length && fitsLength(result, end - start);
}

export function writeProject(project: Project): string {
  const file = { format: FORMAT, version: PROJECT_VERSION, ...z.encode(projectSchema, project) };
  return `${JSON.stringify(file, null, 1)}\n`;
}

/** Never throws. */
export function readProject(text: string): ProjectReading {
  let json: unknown;
  try {
    json = JSON.parse(text.trimStart());
  } catch {
    return { message: 'This project file is cut short or damaged: it is not whole JSON.' };
  }
  const header = z.object({ format: z.literal(FORMAT), version: z.int().min(1) }).safeParse(json);
  if (!header.success) return { message: 'This is not a Ribolens project file.' };
  if (header.data.version > PROJECT_VERSION) {
    return {
      message: `This project file was made by a later version of Ribolens (format ${header.data.version}). Update Ribolens to open it.`,
    };
  }
  const { data: project, error } = projectSchema.safeParse(json);
  if (error) return { message: `This project file is damaged (${describeIssue(error)}).` };
  const misfit = project.results.find((result) => !fits(result, project.session));
  return misfit
    ? {
        message: `This project file is damaged: its ${misfit.analysis} result does not fit its sequence.`,
      }
    : { project };
}
