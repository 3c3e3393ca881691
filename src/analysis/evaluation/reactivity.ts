import { partnersOf } from '../../bio/pairs.ts';
import { REACTIVE } from '../../bio/probing.ts';
import { PROBES } from '../../bio/tracks.ts';
import { NORMALISATIONS, RAW_RATES } from '../../formats/measurements/normalisations.ts';
import type { MeasuredReactivity } from '../../formats/measurements/types.ts';
import { probeIn } from '../../formats/measurements/values.ts';
import { quote } from '../../formats/problem.ts';
import { definedMean, type Scores } from '../../metrics/metric.ts';
import { rankingScores } from '../../metrics/ranking.ts';
import { RegressionMetric, spearman } from '../../metrics/regression.ts';
import { structureAuroc } from './agreement.ts';
import { divisorOf } from './normalise.ts';
import type { Placement } from './placement.ts';
import { curvesOf, pointsOf, pool } from './pooling.ts';
import type { EvaluationCase, Evaluator, Labelled, ReactivitySample, Settings } from './types.ts';

/** The file's word for its probe, else its name's, else a guess from the bases that were read. */
function probeOf(
  { probe, id }: MeasuredReactivity,
  sequence: string,
  measured: Float32Array,
): { probe: string; warnings: string[] } {
  const read = new Set([...sequence].filter((_, at) => !Number.isNaN(measured[at])));
  const onlyAC = read.size > 0 && [...read].every((base) => 'AC'.includes(base));
  const taken = probe ?? probeIn(id) ?? (onlyAC ? 'DMS' : 'SHAPE');
  const reason = probeIn(id)
    ? `By the name ${quote(id)}, the probe`
    : 'The file names no probe, so it';
  const warnings = probe ? [] : [`${reason} is taken to be ${taken}.`];
  if (!PROBES.some((known) => known === taken)) {
    warnings.push(
      `${taken} is compared with the 2A3 prediction. Their scales differ, so go by the rank correlation.`,
    );
  }
  return { probe: taken, warnings };
}

function scaleOf(
  { values, normalisation: stated }: MeasuredReactivity,
  { normalisation = 'auto' }: Settings,
): { divisor: number; description: string; warnings: string[] } {
  const automatic = stated === RAW_RATES ? 'p90' : 'none';
  const method = normalisation === 'auto' ? automatic : normalisation;
  const asGiven = { divisor: 1, description: `as given${stated ? ` (${stated})` : ''}` };
  if (method === 'none') return { ...asGiven, warnings: [] };
  const divisor = divisorOf(values, method);
  if (Number.isNaN(divisor)) {
    return { ...asGiven, warnings: ['Too few values are above 0 to normalise the profile.'] };
  }
  const description = `${NORMALISATIONS[method].toLowerCase()}: divided by ${Number(divisor.toPrecision(4))}`;
  return { divisor, description, warnings: [] };
}

/** A profile on its record's axis, normalised, with the model output that stands for its probe. */
export function alignProfile(
  { record: { id, sequence }, measurement }: EvaluationCase<'reactivity'>,
  { offset, covered, substituted }: Placement,
  settings: Settings,
): Omit<ReactivitySample, 'predicted'> {
  const scale = scaleOf(measurement, settings);
  const measured = new Float32Array(sequence.length).fill(NaN);
  for (let at = covered.start; at < covered.end; at++)
    measured[at] = measurement.values[at - offset] / scale.divisor;
  for (const at of substituted) measured[at] = NaN;
  const { probe, warnings } = probeOf(measurement, sequence, measured);
  if (measured.every(Number.isNaN)) warnings.push('No base of this profile was measured.');
  const track = probe === 'DMS' ? 'DMS' : '2A3';
  return {
    id,
    sequence,
    track,
    measured,
    facts: { probe, normalisation: scale.description },
    warnings: [...warnings, ...scale.warnings],
  };
}

const pooled = (samples: readonly ReactivitySample[]): Labelled =>
  pool(samples.map(({ predicted, measured }) => ({ predicted, observed: measured })));

const reactiveIn = ({ predicted, observed }: Labelled): Labelled => ({
  predicted,
  observed: observed.map((value) => Number(value >= REACTIVE)),
});

/** Clipping would tie all the highest values, so ranks come from the values as they are. */
const rankCorrelation = ({ predicted, observed }: Labelled): number =>
  spearman(Float64Array.from(predicted), Float64Array.from(observed));

function score(samples: readonly ReactivitySample[]): Scores {
  const items = pooled(samples);
  const errors = new RegressionMetric();
  errors.update(
    items.predicted,
    items.observed.map((value) => Math.min(Math.max(value, 0), 1)),
  );
  const { auroc, auprc } = rankingScores(items.predicted, reactiveIn(items).observed);
  const ranks = rankCorrelation(items);
  const own = samples.length === 1 ? [ranks] : samples.map((one) => rankCorrelation(pooled([one])));
  const structured = samples.flatMap((one): [ReactivitySample, Float32Array][] =>
    one.paired ? [[one, one.paired]] : [],
  );
  return {
    ...errors.compute(),
    spearman: ranks,
    mean_spearman: definedMean(own),
    auroc,
    auprc,
    bases: items.observed.length,
    ...(structured.length > 0 && { structure_auroc: structureAuroc(structured) }),
  };
}

export const reactivity: Evaluator<'reactivity'> = {
  kind: 'reactivity',

  sample(testCase, placement, { value }, settings) {
    const profile = alignProfile(testCase, placement, settings);
    const { pairs, sequence } = testCase.record;
    const partners = pairs && partnersOf(pairs, sequence.length);
    const paired = partners && Float32Array.from(partners, (partner) => Number(partner >= 0));
    return { ...profile, predicted: value[profile.track], paired };
  },

  score,

  breakdown(samples) {
    const probes = [...new Set(samples.map(({ facts }) => facts.probe))].sort();
    const scoresOf = (probe: string): Scores =>
      score(samples.filter(({ facts }) => facts.probe === probe));
    return { probes: Object.fromEntries(probes.map((probe) => [probe, scoresOf(probe)])) };
  },

  plots(samples) {
    const bases = samples.flatMap((sample) =>
      [...sample.measured.keys()]
        .filter((at) => !Number.isNaN(sample.measured[at] + sample.predicted[at]))
        .map((at) => ({ sample, at })),
    );
    return {
      ...curvesOf(reactiveIn(pooled(samples))),
      ...pointsOf(bases, ({ sample: { id, sequence, predicted, measured }, at }) => ({
        label: `${id} ${sequence[at]}${at + 1}`,
        x: predicted[at],
        y: measured[at],
        category: sequence[at],
      })),
    };
  },
};
