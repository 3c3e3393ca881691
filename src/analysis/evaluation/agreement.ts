import { isProbed, REACTIVE } from '../../bio/probing.ts';
import { rankingScores } from '../../metrics/ranking.ts';
import { pool } from './pooling.ts';
import type { Labelled, ReactivitySample } from './types.ts';

type Profile = Pick<ReactivitySample, 'sequence' | 'track' | 'measured'>;

/** `paired` is 1 or 0 for each base, and NaN where the structure is not known. */
function unpairedByReactivity(
  { sequence, track, measured }: Profile,
  paired: Float32Array,
): Labelled {
  return {
    predicted: measured.map((value, at) => (isProbed(sequence[at], track) ? value : NaN)),
    observed: paired.map((is) => 1 - is),
  };
}

/** The chance that an unpaired base is more reactive than a paired one, over all the profiles. */
export function structureAuroc(cases: readonly [Profile, paired: Float32Array][]): number {
  const { predicted, observed } = pool(cases.map((each) => unpairedByReactivity(...each)));
  return rankingScores(predicted, observed).auroc;
}

export interface Agreement {
  auroc: number;
  /** The paired bases that are reactive, most reactive first. */
  conflicts: number[];
}

/** How well a measured profile bears a structure out. No model has a part in it. */
export function structureAgreement(profile: Profile, paired: Float32Array): Agreement {
  const { predicted: values, observed: unpaired } = unpairedByReactivity(profile, paired);
  const conflicts = [...values.keys()]
    .filter((at) => unpaired[at] === 0 && values[at] >= REACTIVE)
    .sort((a, b) => values[b] - values[a]);
  return { auroc: structureAuroc([[profile, paired]]), conflicts };
}
