import { mutatedBases, type MutationMap } from '../bio/mutationMap.ts';
import { encode } from '../bio/sequence.ts';
import { PROBES, type Reactivity } from '../bio/tracks.ts';
import { mapConcurrent, concurrencyFor } from '../inference/concurrency.ts';
import { subtask, UNWATCHED, type Task } from '../inference/task.ts';
import { chooseModel, modelInfo } from './chooseModel.ts';
import type { ModelLibrary } from './library.ts';
import { tooLong } from './limits.ts';
import type { Request, Result } from './types.ts';

/** There is a prediction for each base, and each takes longer on a longer sequence. */
export const MAX_MAP_LENGTH = 500;

export type MapRequest = Pick<Request<'reactivity'>, 'record' | 'model'>;

export interface MapResult extends Pick<Result, 'model' | 'warnings'> {
  /** Each mutant's reactivity minus the original's. */
  changes: MutationMap;
}

/** Mutates each base in turn, and predicts how the reactivity of every base moves. */
export async function mutateAndMap(
  library: ModelLibrary,
  { record: { sequence }, model: id }: MapRequest,
  task: Task<MapResult> = UNWATCHED,
): Promise<MapResult> {
  const { length } = sequence;
  const limit = Math.min(MAX_MAP_LENGTH, modelInfo('reactivity', id).maxLength);
  if (length > limit) throw tooLong('Mutate-and-map', { analysis: 'reactivity', length, limit });
  const { info } = chooseModel('reactivity', id, length);
  const loaded = await library.load(info);

  const pending = (): Float32Array => new Float32Array(length * length).fill(NaN);
  const changes = { '2A3': pending(), DMS: pending() };
  const soFar = (): MapResult => ({
    model: loaded.identity(),
    warnings: [...loaded.warnings],
    changes,
  });
  const bases = encode(sequence);
  const original = await loaded.model.predict(bases, subtask(task, 0, length + 1));
  let done = 1;
  const concurrency = (): number => concurrencyFor(library.runtime.backend, info.origin);
  const predict = async ([row, base]: [number, number]): Promise<Reactivity> => {
    await task.progress(done / (length + 1), soFar);
    return loaded.model.predict(bases.with(row, base), subtask(task, done, length + 1));
  };
  const mutations = encode(mutatedBases(sequence).join('')).entries();
  for await (const [[row], mutant] of mapConcurrent(mutations, concurrency, predict)) {
    done++;
    for (const probe of PROBES) {
      const change = mutant[probe].map((value, k) => value - original[probe][k]);
      changes[probe].set(change, row * length);
    }
  }
  return soFar();
}
