import { collectProbabilities } from '../../../bio/pairs.ts';
import { N } from '../../../bio/sequence.ts';
import { readCheckpoint } from '../../checkpoints/read.ts';
import type { Graph } from '../../graph/graph.ts';
import { subtask, type Task } from '../../task.ts';
import { checkLength } from '../limits.ts';
import { moduleOf } from '../module.ts';
import { inStages } from '../stages.ts';
import type { Checker, Loader } from '../types.ts';
import { callSpotRnaPairs } from './calling.ts';
import { denseHead, lstmHead, type Head } from './heads.ts';
import { THRESHOLD } from './info.ts';
import { MEMBERS } from './members.ts';
import { inputMap, MIN_SPAN, pairMask, trunkGraphs } from './trunk.ts';

/** About how much of a member's time goes to its blocks. */
const TRUNK_SHARE = 0.9;

async function buildMembers(bytes: Uint8Array): Promise<{ trunk: Graph[]; head: Head }[]> {
  const checkpoint = moduleOf(await readCheckpoint(bytes));
  return MEMBERS.map((member, index) => {
    const module = checkpoint.at(`members.${index}`);
    const buildHead = member.denseLayers > 0 ? denseHead : lstmHead;
    return { trunk: trunkGraphs(module, member), head: buildHead(module, member) };
  });
}

const between = (task: Task, from: number, to: number): Task => ({
  progress: (fraction) => task.progress(from + fraction * (to - from)),
});

export const check: Checker = async (_, bytes) => {
  await buildMembers(bytes);
};

export const load: Loader<'structure'> = async ({ info, runtime, read }) => {
  const members = (await buildMembers(await read(info.files[0].name))).map(({ trunk, head }) => ({
    trunk: inStages(runtime, trunk),
    head,
    session: runtime.session(() => head.graph.serialise()),
  }));
  return {
    async predict(bases, task) {
      checkLength(bases, info);
      const { length } = bases;
      const [map, mask] = [inputMap(bases), pairMask(length)];
      const sums = new Float64Array(length * length);
      for (const [index, { trunk, head, session }] of members.entries()) {
        const part = subtask(task, index, members.length);
        const { features } = await trunk({ map }, between(part, 0, TRUNK_SHARE), { mask });
        const logits = await head.logits(session, features, between(part, TRUNK_SHARE, 1));
        logits.forEach((logit, cell) => (sums[cell] += 1 / (1 + Math.exp(-logit))));
      }
      const probabilities = collectProbabilities(length, (i, j) =>
        j - i < MIN_SPAN || bases[i] === N || bases[j] === N
          ? 0
          : sums[i * length + j] / members.length,
      );
      return { pairs: callSpotRnaPairs(bases, probabilities, THRESHOLD), probabilities };
    },
  };
};
