import { parse, stringify, YAMLParseError } from 'yaml';
import { z } from 'zod';
import { FormatError } from '../formats/problem.ts';
import { LABEL_TYPES, LEVELS } from './task.ts';
import { validate } from './validate.ts';

const name = z.string().min(1);
const share = z.number().min(0).lt(1);
const whole = (min: number, max: number): z.ZodInt => z.int().min(min).max(max);

const taskSchema = z.strictObject({
  column: name,
  name: name.optional(),
  level: z.enum(LEVELS).optional(),
  type: z.enum(LABEL_TYPES).optional(),
  /** The class that a binary task detects. */
  positive: z.union([name, z.number(), z.boolean()]).optional(),
  /** What lists of pairs call the first base. */
  firstPosition: z.literal([0, 1]).optional(),
  clip: z
    .tuple([z.number(), z.number()])
    .refine(([low, high]) => low < high, 'The lower bound must come first')
    .optional(),
  /** Only rows with these cells are labelled for the task. */
  where: z.record(name, z.union([z.string(), z.number(), z.boolean()])).optional(),
});

const configSchema = z.strictObject({
  version: z.literal(1, 'This release reads version 1').default(1),
  name: name.default('My head'),
  /** The table's file, for the command. */
  data: name.optional(),
  backbone: name.default('ribolens-reactivity'),
  sequenceColumn: name.optional(),
  /** Empty for the columns that `inspectTable` suggests. */
  tasks: z.array(taskSchema).default([]),
  split: z
    .strictObject({
      /** Null sets the file's own split aside. */
      column: name.nullable().optional(),
      /** Rows that share this column's value stay on one side of a seeded split. */
      group: name.optional(),
      validation: share.gt(0).default(0.1),
      test: share.default(0.1),
      dropShared: z.boolean().default(false),
    })
    .refine((split) => split.validation + split.test < 1, 'Nothing is left for training')
    .prefault({}),
  head: z
    .strictObject({ hidden: whole(0, 1024).default(64), pairRank: whole(1, 64).default(8) })
    .prefault({}),
  training: z
    .strictObject({
      epochs: whole(1, 10_000).default(30),
      batchSize: whole(1, 65_536).default(16),
      learningRate: z.number().positive().max(1).default(0.003),
      weightDecay: z.number().min(0).max(1).default(0.05),
      schedule: z.enum(['cosine', 'linear', 'constant']).default('cosine'),
      /** The share of the steps over which the learning rate rises. */
      warmup: share.default(0.05),
      /** Epochs without a better validation loss before stopping; 0 never stops early. */
      patience: whole(0, 10_000).default(6),
      /** The decay of a moving average of the weights; 0 for none. */
      averaging: share.default(0),
    })
    .prefault({}),
  baselineK: whole(1, 5).default(3),
  seed: z.int().default(1),
  /** For keeping embeddings. Those that do not fit are computed again in each epoch. */
  memoryMb: z.number().min(0).default(512),
});

export type Config = z.output<typeof configSchema>;
export type ConfigInput = z.input<typeof configSchema>;
export type TaskConfig = Config['tasks'][number];

/** Checks the settings and fills in the defaults. Throws a `FormatError`. */
export function makeConfig(settings: ConfigInput = {}): Config {
  return validate(configSchema, settings, 'The config');
}

export function configFromYaml(text: string): Config {
  try {
    return makeConfig((parse(text, { logLevel: 'error' }) ?? {}) as ConfigInput);
  } catch (error) {
    // The parser throws a ReferenceError for an alias with no anchor.
    if (!(error instanceof YAMLParseError || error instanceof ReferenceError)) throw error;
    const cause = error.message.split(/ at line \d|\n/)[0];
    const line = error instanceof YAMLParseError ? error.linePos?.[0].line : undefined;
    throw new FormatError(`The config is not valid YAML: ${cause}.`, line);
  }
}

/** With every default written out, so that the file means the same in a later release. */
export function configToYaml(config: Config): string {
  return stringify(makeConfig(config), { aliasDuplicateObjects: false });
}
