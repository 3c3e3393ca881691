import { Document, parse, stringify, YAMLParseError } from 'yaml';
import { z } from 'zod';
import { FormatError } from '../formats/problem.ts';
import { MAX_K } from './backbone.ts';
import { LABEL_TYPES, LEVELS } from './task.ts';
import { validate } from './validate.ts';

const name = z.string().min(1);
const fraction = z.number().min(0).lt(1);
const whole = (min: number, max: number): z.ZodInt => z.int().min(min).max(max);

const bounds = z.strictObject({ above: z.number().optional(), below: z.number().optional() });
const condition = z.union([z.string(), z.number(), z.boolean(), bounds]);
const most = z.int().min(1).optional();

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
  /** Only rows whose cells meet these conditions are labelled for the task. */
  where: z.record(name, condition).optional(),
});

const configSchema = z.strictObject({
  version: z.literal(1, 'This release reads version 1').default(1),
  name: name.default('My head'),
  /** The table's file, or a file for each side of the split. */
  data: z
    .union([
      name,
      z.strictObject({ train: name, validation: name.optional(), test: name.optional() }),
    ])
    .optional(),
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
      validation: fraction.gt(0).default(0.1),
      test: fraction.default(0.1),
      dropShared: z.boolean().default(false),
    })
    .refine((split) => split.validation + split.test < 1, 'Nothing is left for training')
    .prefault({}),
  /** The most sequences to draw from each side. */
  sample: z.strictObject({ train: most, validation: most, test: most }).optional(),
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
      /** The fraction of the steps over which the learning rate rises. */
      warmup: fraction.default(0.05),
      /** Epochs without a better validation loss before stopping; 0 never stops early. */
      patience: whole(0, 10_000).default(6),
      /** The decay of a moving average of the weights; 0 for none. */
      averaging: fraction.default(0),
    })
    .prefault({}),
  baselineK: whole(1, MAX_K).default(3),
  /** Lets a head use the baseline's k-mers too, where that lowers its validation loss. */
  useKmers: z.boolean().default(true),
  seed: z.int().default(1),
  /** For keeping embeddings. Those that do not fit are computed again in each epoch. */
  memoryMb: z.number().min(0).default(512),
  /** Read by the Python runner alone. */
  wholeBackbone: z
    .strictObject({
      /** The pretrained layers' learning rate, as a share of the heads'. */
      learningRateRatio: z.number().min(0).max(1).default(0.1),
      processes: whole(1, 64).default(1),
    })
    .prefault({}),
});

export type Config = z.output<typeof configSchema>;
export type ConfigInput = z.input<typeof configSchema>;
export type TaskConfig = Config['tasks'][number];

export type Condition = z.output<typeof condition>;

/** Checks the settings and fills in the defaults. Throws a `FormatError`. */
export function makeConfig(settings: ConfigInput = {}): Config {
  return validate(configSchema, settings, 'The config');
}

/** Overrides read `training.epochs=3`. */
export function configFromYaml(text: string, overrides: readonly string[] = []): Config {
  try {
    const settings = new Document(parse(text, { logLevel: 'error' }) ?? {});
    for (const [path, ...value] of overrides.map((override) => override.split('='))) {
      settings.setIn(path.split('.'), parse(value.join('=')));
    }
    return makeConfig(settings.toJS() as ConfigInput);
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
