import { z } from 'zod';
import { fromBase64, toBase64 } from '../../formats/base64.ts';
import { FormatError } from '../../formats/problem.ts';
import { MAX_K } from '../backbone.ts';
import { packFloats, unpackFloats } from '../floats.ts';
import { LABEL_TYPES, LEVELS } from '../task.ts';
import { validate } from '../validate.ts';
import { featureWidth } from './features.ts';
import type { Head, HeadSet } from './head.ts';
import { planNetwork } from './network.ts';

const FORMAT = 'ribolens-head';
/** Version 2 adds k-mers. A file without them is written as 1, which every release opens. */
const VERSION = 2;

const base64 = z
  .string()
  .refine((text) => !/[^\w-]/.test(text) && text.length % 4 !== 1, 'Not base64');

const floats = base64
  .transform(unpackFloats)
  .refine((values) => values.every(Number.isFinite), 'Not all finite');

const scaling = z.object({ mean: floats, deviation: floats });

const headSchema = z.object({
  task: z.object({
    name: z.string().min(1),
    level: z.enum(LEVELS),
    type: z.enum(LABEL_TYPES),
    classes: z.array(z.string()),
  }),
  shape: z.object({ hidden: z.int().min(0), pairRank: z.int().min(1) }),
  scaling,
  labelScale: z.object({ mean: z.number(), deviation: z.number().positive() }),
  threshold: z.number().min(0).max(1),
  weights: floats,
  kmers: z
    .object({
      k: z.int().min(1).max(MAX_K),
      scaling,
      weights: floats,
      share: z.number().min(0).max(1),
    })
    .optional(),
});

const setSchema = z.object({
  name: z.string().min(1),
  backbone: z.object({ id: z.string().min(1), version: z.string(), width: z.int().min(1) }),
  network: z.object({ onnx: base64.transform(fromBase64), folding: z.string() }).optional(),
  heads: z.array(headSchema).min(1),
});

function isWhole({ kmers, ...head }: Head, width: number): boolean {
  if (kmers && !isWhole({ ...head, ...kmers }, 4 ** kmers.k)) return false;
  const { task, shape, scaling, weights } = head;
  const { type, classes, level } = task;
  return (
    (type === 'regression' || (type === 'binary' ? classes.length === 2 : classes.length > 1)) &&
    weights.length === planNetwork(task, width, shape).size &&
    scaling.mean.length === featureWidth(level, width) &&
    scaling.deviation.length === scaling.mean.length &&
    scaling.deviation.every((value) => value > 0)
  );
}

/** JSON, with each array of numbers as little-endian 32-bit floats in URL-safe base64. */
export function writeHeadFile({ name, backbone, heads, network }: HeadSet): string {
  const file = {
    format: FORMAT,
    version: heads.some(({ kmers }) => kmers) ? VERSION : 1,
    name,
    backbone,
    heads,
    network: network && { ...network, onnx: toBase64(network.onnx) },
  };
  const pack = (_: string, value: unknown): unknown =>
    value instanceof Float32Array ? packFloats(value) : value;
  return `${JSON.stringify(file, pack, 2)}\n`;
}

/** Tells a dropped head, even a damaged one, from other files. */
export function isHeadFile(text: string): boolean {
  return /^\s*\{/.test(text) && new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(text);
}

/** Throws a `FormatError` that names what is wrong. */
export function readHeadFile(text: string): HeadSet {
  if (!isHeadFile(text)) throw new FormatError('This is not a Ribolens head file.');
  let file: { version?: unknown };
  try {
    file = JSON.parse(text.trim()) as typeof file;
  } catch {
    throw new FormatError('The head file is damaged or cut short.');
  }
  if (typeof file.version === 'number' && file.version > VERSION) {
    throw new FormatError(`The head file has version ${file.version}. Update Ribolens to open it.`);
  }
  validate(z.object({ version: z.literal([1, VERSION]) }), file, 'The head file');
  const set = validate(setSchema, file, 'The head file');
  if (!set.heads.every((head) => isWhole(head, set.backbone.width))) {
    throw new FormatError('The head file is damaged: its weights do not fit its tasks.');
  }
  return set;
}
