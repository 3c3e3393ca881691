import { statSync } from 'node:fs';
import { modelInfo } from '../analysis/chooseModel.ts';
import { messageOf } from '../analysis/errors.ts';
import { assign } from '../analysis/evaluation/assign.ts';
import { guideFrom, type GuideOptions } from '../analysis/guide.ts';
import { engineFor } from '../analysis/request.ts';
import { isSpan, SPAN_RULE } from '../analysis/span.ts';
import type { Options } from '../analysis/types.ts';
import type { SequenceRecord } from '../bio/record.ts';
import { readForcedBases } from '../formats/constraints.ts';
import { NORMALISATION_NAMES } from '../formats/measurements/normalisations.ts';
import { readMeasurements } from '../formats/measurements/read.ts';
import type { MeasuredReactivity } from '../formats/measurements/types.ts';
import { probeIn } from '../formats/measurements/values.ts';
import { decodeText } from '../formats/text.ts';
import type { ModelInfo } from '../inference/models/types.ts';
import { decimal, listOf, oneOf, UsageError } from './arguments.ts';
import type { Flag, Flags } from './commands/types.ts';
import { COLUMN_FLAG, describeProblems, readInput } from './input.ts';
import { Terminal } from './terminal.ts';

export const SPAN_FLAG: Flag = {
  value: 'N',
  help: 'The furthest apart that paired bases may lie (default: by length)',
};

export function spanFrom(value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && isSpan(Number(value))) return Number(value);
  throw new UsageError(`--span takes ${SPAN_RULE}, not "${value}".`);
}

/** The settings of a structure prediction. */
export const FOLD_FLAGS = {
  threshold: {
    value: 'P',
    help: "Call the pairs over this probability (default: the model's own)",
  },
  span: SPAN_FLAG,
  constraint: { value: 'BASES|FILE', help: 'Forced bases, as ..xx.|| or paired=3-5,unpaired=12' },
  guide: { value: 'FILE', help: 'Measured reactivities to guide the fold' },
  strength: { value: 'X', help: 'How strongly --guide acts, from 0 to 4 (default: 1)' },
  column: { ...COLUMN_FLAG, help: 'The column or track of --guide, by name or by number from 1' },
  probe: { value: 'NAME', help: 'The reagent of --guide, or which of its profiles to take' },
  normalise: {
    value: 'NAME',
    help: `For --guide: ${NORMALISATION_NAMES.join(', ')} (default: auto)`,
  },
} satisfies Record<string, Flag>;

type FoldFlags = Flags<keyof typeof FOLD_FLAGS | 'model'>;

/** A record's options and the notes on them, or why it cannot be folded as asked. */
export type FoldSettings = { options: Options['structure']; warnings: string[] } | string;

/** Checks the flags, and gives the plan with a folding engine in it if they need one. */
export function planFold(flags: FoldFlags, plan: readonly ModelInfo[]): ModelInfo[] {
  const given = Object.keys(FOLD_FLAGS).find((flag) => flag in flags);
  if (given && !plan.some(({ analysis }) => analysis === 'structure')) {
    throw new UsageError(`--${given} is for --analysis structure.`);
  }
  const stray = ['strength', 'column', 'probe', 'normalise'].find((flag) => flag in flags);
  if (stray && !flags.guide) throw new UsageError(`--${stray} is for --guide.`);
  const guiding = ['constraint', 'guide'].find((flag) => flag in flags);
  return plan.map((info) => {
    if (!guiding || info.analysis !== 'structure' || info.foldingEngine) return info;
    const engine = engineFor(info.id);
    if (!listOf(flags.model).includes(info.id)) return modelInfo('structure', engine);
    throw new UsageError(
      `--${guiding} needs a folding engine, such as ${engine}, and ${info.id} is none.`,
    );
  });
}

async function constraintText(value: string, terminal: Terminal): Promise<string> {
  // No file has so long a name, and asking for one is an error.
  if (value.length > 255 || !statSync(value, { throwIfNoEntry: false })?.isFile()) return value;
  const { bytes, name } = await readInput(value, terminal);
  return decodeText(bytes, name).text;
}

/** Each record's profiles. */
async function readGuides(
  path: string,
  column: string | undefined,
  records: readonly SequenceRecord[],
  terminal: Terminal,
): Promise<MeasuredReactivity[][]> {
  const { bytes, name } = await readInput(path, terminal).catch((cause: unknown) => {
    throw new UsageError(`--guide: ${messageOf(cause)}`, { cause });
  });
  const reading = readMeasurements(bytes, name, { column });
  const measurements = reading.measurements.filter(({ kind }) => kind === 'reactivity');
  const { matches, mismatches } = assign(
    records,
    { measurements },
    { fallback: records.length === 1 ? 0 : undefined },
  );
  const problems = describeProblems(reading);
  if (matches.length === 0) {
    throw new UsageError(
      `--guide: ${[...problems, ...mismatches].at(0) ?? `${path} holds no reactivity.`}`,
    );
  }
  for (const warning of [...reading.warnings, ...mismatches]) terminal.warn(`--guide: ${warning}`);
  for (const problem of problems) terminal.error(`--guide: ${problem}`);
  const profiles = records.map((): MeasuredReactivity[] => []);
  for (const { record, measurement } of matches)
    profiles[record].push(measurement as MeasuredReactivity);
  return profiles;
}

function guideOf(
  record: SequenceRecord,
  profiles: readonly MeasuredReactivity[],
  named: string | undefined,
  options: GuideOptions,
): ReturnType<typeof guideFrom> {
  const probe = named && (probeIn(named) ?? named);
  const fitting = profiles.filter((each) => !probe || (each.probe ?? probe) === probe);
  if (fitting.length === 0)
    throw new Error(`It has no ${probe ? `${probe} ` : ''}profile for this record.`);
  const measurement = { ...fitting[0], ...(probe && { probe }) };
  const guide = guideFrom({ record, measurement }, options);
  if (fitting.length > 1) {
    guide.warnings.push(
      `The first of this record's ${fitting.length} profiles guided the fold. --probe or --column chooses another.`,
    );
  }
  return guide;
}

/** What the flags ask of each record. Flags that fit no record are wrong usage. */
export async function foldSettings(
  flags: FoldFlags,
  records: readonly SequenceRecord[],
  terminal: Terminal,
): Promise<FoldSettings[]> {
  const threshold = flags.threshold ? decimal('threshold', flags.threshold, 1) : undefined;
  const span = spanFrom(flags.span);
  const strength = decimal('strength', flags.strength ?? '1', 4);
  const normalisation = oneOf('normalise', flags.normalise ?? 'auto', NORMALISATION_NAMES);
  const text = flags.constraint && (await constraintText(flags.constraint, terminal));
  const guides = flags.guide
    ? await readGuides(flags.guide, flags.column, records, terminal)
    : undefined;

  const all = records.map((record, index): FoldSettings => {
    let flag = 'constraint';
    try {
      const forced = text === undefined ? {} : readForcedBases(text, record.sequence.length);
      flag = 'guide';
      const guide =
        guides && guideOf(record, guides[index], flags.probe, { strength, normalisation });
      const constraints = { ...forced, pairingBonus: guide?.pairingBonus };
      return { options: { threshold, span, constraints }, warnings: guide?.warnings ?? [] };
    } catch (error) {
      return `--${flag}: ${messageOf(error)}`;
    }
  });
  const [first] = all;
  if (typeof first === 'string' && all.every((each) => typeof each === 'string'))
    throw new UsageError(first);
  return all;
}
