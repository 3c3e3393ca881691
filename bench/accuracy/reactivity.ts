import { analyse } from '../../src/analysis/analyse.ts';
import { evaluate } from '../../src/analysis/evaluation/evaluate.ts';
import { EVALUATORS } from '../../src/analysis/evaluation/evaluators.ts';
import type { ReactivitySample, EvaluationCase } from '../../src/analysis/evaluation/types.ts';
import type { ModelLibrary } from '../../src/analysis/library.ts';
import { pairedness } from '../../src/bio/pairs.ts';
import { pairingBonus } from '../../src/bio/probing.ts';
import type { SequenceRecord } from '../../src/bio/record.ts';
import { PROBES } from '../../src/bio/tracks.ts';
import { definedMean, macroAverage } from '../../src/metrics/metric.ts';
import { spearman } from '../../src/metrics/regression.ts';
import { referenceRows } from '../../test/reference.ts';
import { recordOf, spread, type Section } from './section.ts';

interface Row {
  id: string;
  probe: string;
  sequence: string;
  reactivity: (number | null)[];
}

/** The library's leader, and its barcode hairpin with the primer site. */
const FLANKS = [26, -41] as const;
const END = 5;
const STRENGTHS = [0, 0.25, 0.5, 1, 2];

const valuesOf = (row: Row): Float32Array => Float32Array.from(row.reactivity, (v) => v ?? NaN);

function caseOf(row: Row): EvaluationCase<'reactivity'> {
  const record = recordOf(row);
  return {
    record,
    measurement: { ...record, kind: 'reactivity', probe: row.probe, values: valuesOf(row) },
  };
}

/** The profiles of each of at most `limit` sequences. */
function bySequence(split: string, limit: number): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of referenceRows<Row>(`data/reactivity/${split}.jsonl.gz`))
    groups.set(row.sequence, [...(groups.get(row.sequence) ?? []), row]);
  return spread([...groups.values()], limit);
}

async function unpaired(
  library: ModelLibrary,
  record: SequenceRecord,
  bonus?: Float32Array,
): Promise<Float32Array> {
  const options = { constraints: { pairingBonus: bonus } };
  const request = { analysis: 'structure' as const, record, model: 'ribolens-fold', options };
  const { probabilities } = (await analyse(library, request)).value;
  return pairedness(probabilities, record.sequence.length).map((paired) => 1 - paired);
}

function errorsOf(samples: readonly ReactivitySample[]): object {
  const { score, breakdown } = EVALUATORS.reactivity;
  const { mae, bases } = score(samples);
  const probes = Object.entries(breakdown?.(samples).probes ?? {});
  return { mae, ...Object.fromEntries(probes.map(([name, own]) => [name, own.mae])), bases };
}

/** The error on sequences without their library flanks, and at their outer bases. */
export const bare: Section = async ({ library, split, limit, model }) => {
  const groups = bySequence(split, limit);
  const cases = groups.flat().map((row) =>
    caseOf({
      ...row,
      sequence: row.sequence.slice(...FLANKS),
      reactivity: row.reactivity.slice(...FLANKS),
    }),
  );
  const { models, samples } = await evaluate(library, { analysis: 'reactivity', model, cases });
  const ends = samples.map((sample) => ({
    ...sample,
    measured: sample.measured.slice().fill(NaN, END, -END),
  }));
  return { split, models, sequences: groups.length, all: errorsOf(samples), ends: errorsOf(ends) };
};

/** Rank correlation on the viral RNAs, beside the engine's. A limit takes the shortest. */
export const long: Section = async ({ library, limit, model }) => {
  const rows = referenceRows<Row>('data/reactivity/long.jsonl.gz')
    .sort((a, b) => a.sequence.length - b.sequence.length)
    .slice(0, limit);
  const profiles = [];
  for (const row of rows) {
    const testCase = caseOf(row);
    const { samples } = await evaluate(library, {
      analysis: 'reactivity',
      model,
      cases: [testCase],
    });
    // The engine keeps its last fold, which the bundled network has just asked for.
    const engine = spearman(await unpaired(library, testCase.record), samples[0].measured);
    const scores = { network: EVALUATORS.reactivity.score(samples).spearman, engine };
    profiles.push({ id: row.id, probe: row.probe, length: row.sequence.length, scores });
  }
  return { mean: macroAverage(profiles.map(({ scores }) => scores)), profiles };
};

/**
 * Guides the engine by one probe, and ranks its unpaired probability against the other probe, at
 * each strength. DMS is read at A and C. It chooses a setting, so it always takes validation data.
 */
export const guidance: Section = async ({ library, limit }) => {
  const groups = bySequence('valid', Math.min(limit, 100));
  const ranks = PROBES.map(() => STRENGTHS.map((): number[] => []));
  for (const rows of groups) {
    const [shape, dms] = PROBES.map((probe) => rows.find((row) => row.probe === probe));
    if (!shape || !dms) continue;
    const record = recordOf(shape);
    const { sequence } = record;
    const profiles = [
      valuesOf(shape),
      valuesOf(dms).map((value, at) => ('AC'.includes(sequence[at]) ? value : NaN)),
    ];
    for (const [guide, probe] of PROBES.entries()) {
      for (const [k, strength] of STRENGTHS.entries()) {
        const bonus = pairingBonus(sequence, profiles[guide], probe, strength);
        const free = await unpaired(library, record, strength > 0 ? bonus : undefined);
        ranks[guide][k].push(spearman(free, profiles[1 - guide]));
      }
    }
  }
  const guides = PROBES.map((probe, guide) => [probe, ranks[guide].map(definedMean)]);
  return { sequences: ranks[0][0].length, strengths: STRENGTHS, by: Object.fromEntries(guides) };
};
