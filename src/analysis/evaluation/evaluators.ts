import type { Scores } from '../../metrics/metric.ts';
import { place } from './placement.ts';
import { reactivity } from './reactivity.ts';
import { splice } from './splice.ts';
import { structure } from './structure.ts';
import type {
  Breakdown,
  Evaluated,
  Judge,
  Predicted,
  Sample,
  Samples,
  Settings,
  Trial,
} from './types.ts';

export const JUDGES: { [A in Evaluated]: Judge<A> } = { reactivity, structure, splice };

export const EVALUATED = Object.keys(JUDGES) as Evaluated[];

export interface Summary extends Breakdown {
  /** Over all the samples. */
  scores: Scores;
  rows: (Sample & { scores: Scores })[];
}

/** Sets a measurement beside a prediction of its record. Throws a `Mismatch`. */
export function sampleOf<A extends Evaluated>(
  analysis: A,
  trial: Trial<A>,
  predicted: Predicted<A>,
  settings: Settings = {},
): Samples[A] {
  const placement = place(trial);
  const sample = JUDGES[analysis].sample(trial, placement, predicted, settings);
  sample.warnings.unshift(...trial.measurement.warnings, ...placement.warnings);
  return sample;
}

export function summarise<A extends Evaluated>(
  analysis: A,
  samples: readonly Samples[A][],
): Summary {
  const { score, breakdown } = JUDGES[analysis];
  const rows = samples.map((sample) => {
    const { id, facts, warnings } = sample;
    return { id, facts, warnings, scores: score([sample]) };
  });
  const scores = rows.length === 1 ? rows[0].scores : score(samples);
  return { scores, ...breakdown?.(samples), rows };
}
