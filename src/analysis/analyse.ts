import { sliceRecord } from '../bio/region.ts';
import { encode } from '../bio/sequence.ts';
import type { Analysis } from '../inference/models/types.ts';
import { UNWATCHED, type Task } from '../inference/task.ts';
import { chooseModel } from './chooseModel.ts';
import type { ModelLibrary } from './library.ts';
import { checkRegion } from './limits.ts';
import { METHODS } from './methods/table.ts';
import type { Request, Result, Values } from './types.ts';

/** The one pipeline behind the page, the command and the library. */
export async function analyse<A extends Analysis>(
  library: ModelLibrary,
  { analysis, record: whole, model: id, region, options }: Request<A>,
  task: Task<Result<A>> = UNWATCHED,
): Promise<Result<A>> {
  if (region) checkRegion(region, whole);
  const record = region ? sliceRecord(whole, region) : whole;
  const { info, warnings } = chooseModel(analysis, id, record.sequence.length);
  const loaded = await library.load(info);
  await task.progress(0);

  const resultOf = (value: Values[A]): Result<A> => ({
    analysis,
    model: loaded.identity(),
    value,
    warnings: [...loaded.warnings, ...warnings],
  });
  const value = await METHODS[analysis].run({
    bases: encode(record.sequence),
    record,
    whole,
    region: region ?? { start: 0, end: record.sequence.length },
    model: loaded.model,
    info,
    options: options ?? {},
    task: {
      progress: (fraction, partial) =>
        task.progress(fraction, partial && (() => resultOf(partial()))),
    },
    warn: (message) => warnings.push(message),
  });
  return resultOf(value);
}
