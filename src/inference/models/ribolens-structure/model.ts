import { callSupportedPairs } from '../../../bio/knots.ts';
import { filterProbabilities, type PairProbabilities } from '../../../bio/pairs.ts';
import type { Bases } from '../../../bio/sequence.ts';
import { subtask, type Task } from '../../task.ts';
import { manifest } from '../bundled.ts';
import { defaultSpan } from '../ribolens-fold/band.ts';
import { load as loadEngine } from '../ribolens-fold/model.ts';
import type { Loader } from '../types.ts';
import { byDomain } from './domains.ts';
import { ribolensStructure } from './info.ts';
import { runNetwork } from './network.ts';
import { refold } from './refold.ts';

const { file, threshold, knotSupport } = manifest['ribolens-structure'];

export const load: Loader<'structure'> = async ({ runtime, read }) => {
  const engine = await loadEngine({ read });
  const session = runtime.session(Object.assign(() => read(file), { fused: true }));

  return {
    async predict(bases, task, { span = defaultSpan(bases.length, ribolensStructure.band) } = {}) {
      async function correct(domain: Bases, first: PairProbabilities, step: Task) {
        const second = await refold(engine, domain, first, subtask(step, 0, 2), span);
        await step.progress(0.5);
        const probabilities = await runNetwork(session, domain, { first, second });
        return filterProbabilities(probabilities, ({ i, j }) => j - i <= span);
      }
      const fold = (await engine.predict(bases, subtask(task, 0, 2), { span })).probabilities;
      const probabilities = await byDomain(bases, fold, correct, subtask(task, 1, 2));
      return { probabilities, pairs: callSupportedPairs(probabilities, threshold, knotSupport) };
    },
  };
};
