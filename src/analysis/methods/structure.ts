import { constraintsWithin, isConstrained } from '../../bio/constraints.ts';
import { toDotBracket } from '../../bio/dotBracket.ts';
import { UnsatisfiableError, type Constraints } from '../../bio/fold/problem.ts';
import { filterProbabilities, type Structure } from '../../bio/pairs.ts';
import { modelsFor } from '../../inference/models/catalogue.ts';
import type { FoldingEngine } from '../../inference/models/ribolens-fold/engine.ts';
import type { ModelInfo } from '../../inference/models/types.ts';
import { badSetting } from '../errors.ts';
import { nucleotides } from '../limits.ts';
import { callAt } from '../pairCalling.ts';
import { chooseSpan } from '../span.ts';
import { rounded } from './numbers.ts';
import type { Method, MethodContext } from './types.ts';

/** Why a model cannot fold this many bases under these constraints, if it cannot. */
function validateConstraints(
  { paired = [], unpaired = [], pairingBonus }: Constraints,
  info: ModelInfo,
  length: number,
): string | undefined {
  if (!info.foldingEngine) {
    const engines = modelsFor('structure').filter(({ foldingEngine }) => foldingEngine);
    return (
      `${info.name} is no folding engine, so it cannot be guided by forced bases or reactivities. ` +
      `Choose ${engines.map(({ name }) => name).join(' or ')}.`
    );
  }
  const outside = [...paired, ...unpaired].find(
    (at) => !Number.isInteger(at) || at < 0 || at >= length,
  );
  if (outside !== undefined)
    return `Position ${outside + 1} cannot be forced: positions run from 1 to ${length}.`;
  const free = new Set(unpaired);
  const both = paired.find((at) => free.has(at));
  if (both !== undefined) return `Position ${both + 1} cannot be both paired and unpaired.`;
  if (pairingBonus && pairingBonus.length !== length)
    return `There are ${pairingBonus.length} pairing bonuses for ${length} bases.`;
  return undefined;
}

function within({ pairs, probabilities }: Structure, span: number): Structure {
  return {
    pairs: pairs.filter(({ i, j }) => j - i <= span),
    probabilities: filterProbabilities(probabilities, ({ i, j }) => j - i <= span),
  };
}

async function fold({
  model,
  bases,
  whole,
  region,
  info,
  options,
  task,
  warn,
}: MethodContext<'structure'>): Promise<Structure> {
  const { constraints = {} } = options;
  const span = chooseSpan(options.span, bases.length, info);
  if (span < bases.length - 1) {
    warn(
      `Only bases within ${nucleotides(span)} of each other were paired. The span is a setting.`,
    );
  }
  if (!isConstrained(constraints)) return within(await model.predict(bases, task, { span }), span);

  const problem = validateConstraints(constraints, info, whole.sequence.length);
  if (problem) throw badSetting('constraints', problem);
  const engine: FoldingEngine = model;
  return engine
    .predict(bases, task, { ...constraintsWithin(constraints, region), span })
    .catch((error: unknown) => {
      throw error instanceof UnsatisfiableError ? badSetting('constraints', error.message) : error;
    });
}

async function run(context: MethodContext<'structure'>): Promise<Structure> {
  const { threshold } = context.options;
  if (threshold === undefined) return fold(context);
  if (!(threshold >= 0 && threshold <= 1)) {
    throw badSetting('threshold', `The pair threshold must be from 0 to 1, not ${threshold}.`);
  }
  return callAt(await fold(context), context.info.id, threshold);
}

export const structure: Method<'structure'> = {
  title: 'Structure prediction',
  run,
  toJson: ({ pairs }, length) => ({
    pairs: pairs.map(({ i, j, p }) => [i + 1, j + 1, rounded(p)]),
    dotBracket: toDotBracket(pairs, length),
  }),
  fallback: {
    model: 'ribolens-fold',
    caveat: 'A folding engine finds no pseudoknots or non-canonical pairs.',
  },
};
