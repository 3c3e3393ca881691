import { callPairs, collectProbabilities } from '../../../bio/pairs.ts';
import { stackingSession } from '../../runtime/stacking.ts';
import { subtask } from '../../task.ts';
import { manifest } from '../bundled.ts';
import { foldFeeds } from '../ribolens-fold/features.ts';
import { load as loadEngine } from '../ribolens-fold/model.ts';
import type { Loader } from '../types.ts';

const { file, threshold, channels } = manifest['ribolens-structure'];

export const load: Loader<'structure'> = async ({ runtime, read }) => {
  const engine = await loadEngine({ read });
  const run = stackingSession(runtime, () => read(file));
  return {
    async predict(bases, task) {
      const { length } = bases;
      const fold = await engine.predict(bases, subtask(task, 0, 2));
      await task.progress(0.5);
      const { probabilities: map } = await run(
        foldFeeds(bases, fold.probabilities)({ start: 0, end: length }),
        { largestTensorBytes: 4 * channels * length * length },
      );
      const probabilities = collectProbabilities(length, (i, j) => map.data[i * length + j]);
      return { probabilities, pairs: callPairs(probabilities, threshold) };
    },
  };
};
