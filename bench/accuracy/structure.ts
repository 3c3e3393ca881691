import { crc32 } from 'node:zlib';
import { analyse } from '../../src/analysis/analyse.ts';
import { evaluate } from '../../src/analysis/evaluation/evaluate.ts';
import { EVALUATORS } from '../../src/analysis/evaluation/evaluators.ts';
import type { EvaluationCase } from '../../src/analysis/evaluation/types.ts';
import { crosses, type Pair } from '../../src/bio/pairs.ts';
import { seededRandom } from '../../src/finetune/random.ts';
import { definedMean } from '../../src/metrics/metric.ts';
import { pairScores } from '../../src/metrics/pairs.ts';
import { referenceRows } from '../../test/reference.ts';
import { recordOf, spread, type Options, type Section } from './section.ts';

export interface Row {
  id: string;
  sequence: string;
  pairs: [number, number][];
  family?: string;
  /** Other models' stored predictions. */
  peers?: Record<string, [number, number][]>;
}

const FLANK = 25;

const read = (name: string): Row[] => referenceRows<Row>(`data/structure/${name}.jsonl.gz`);
const pairsOf = (pairs: Row['pairs']): Pair[] => pairs.map(([i, j]) => ({ i, j }));

/** As in training's `records.py`, a tenth of these sets is never trained on. */
const heldOut = (name: string, parts = 10, part = 0): Row[] =>
  read(name).filter(({ id }) => crc32(id) % parts === part);

export function setsOf(split: string): Record<string, Row[]> {
  const named = (names: string[]) => Object.fromEntries(names.map((name) => [name, read(name)]));
  if (split === 'test')
    return named(['test_pseudobase', 'test_pdb', 'test_casp16', 'TS0', 'TS1', 'bpRNA-new']);
  const pdb = heldOut('train_pdb').filter(({ sequence }) => sequence.length <= 500);
  return { ...named(['valid_pseudobase', 'valid_families', 'VL0', 'VL1']), pdb };
}

/** Half of the held-out rRNAs choose settings, and the other half test them. */
export function ribosomalOf(split: string): Row[] {
  return heldOut('train_comparative', 20, split === 'test' ? 10 : 0).filter(
    ({ family = '', sequence }) => /rRNA|Ribosomal/.test(family) && sequence.length > 700,
  );
}

const crossing = (pairs: Pair[]): Pair[] =>
  pairs.filter((pair) => pairs.some((other) => crosses(pair, other)));

/** F1; F1 on crossing pairs, where there are any; and the share of the other RNAs given a knot. */
export function scoresOf(rows: Row[], predictions: Pair[][]) {
  const each = rows.map((row, k) => {
    const [called, known] = [predictions[k], pairsOf(row.pairs)];
    const [calledKnots, knots] = [crossing(called), crossing(known)];
    return {
      f1: pairScores(called, known).f1,
      crossing: knots.length > 0 ? pairScores(calledKnots, knots).f1 || 0 : NaN,
      falseKnot: knots.length > 0 ? NaN : Number(calledKnots.length > 0),
    };
  });
  const mean = (key: keyof (typeof each)[0]) => definedMean(each.map((scores) => scores[key]));
  return { f1: mean('f1'), crossing_f1: mean('crossing'), false_knots: mean('falseKnot') };
}

/** The RNA between two runs of random bases. */
export function withFlanks(row: Row): Row {
  const random = seededRandom(0, row.id);
  const flank = () =>
    Array.from({ length: FLANK }, () => 'ACGU'[Math.floor(4 * random())]).join('');
  return { ...row, sequence: flank() + row.sequence + flank() };
}

/** The pairs that touch the RNA itself, in its own positions. Nothing is known of the others. */
export function withoutFlanks(pairs: Pair[], length: number): Pair[] {
  const inside = (at: number): boolean => at >= 0 && at < length;
  return pairs
    .map(({ i, j }) => ({ i: i - FLANK, j: j - FLANK }))
    .filter(({ i, j }) => inside(i) || inside(j));
}

async function predict({ library, model }: Options, rows: Row[], span?: number): Promise<Pair[][]> {
  const predictions = [];
  for (const row of rows) {
    const request = { analysis: 'structure' as const, record: recordOf(row), model };
    predictions.push((await analyse(library, { ...request, options: { span } })).value.pairs);
  }
  return predictions;
}

function caseOf(row: Row): EvaluationCase<'structure'> {
  const record = recordOf(row);
  return { record, measurement: { ...record, kind: 'structure', pairs: pairsOf(row.pairs) } };
}

/** Each set's scores, with those of `ribolens evaluate` and of the peers that the set holds. */
export const structures: Section = async ({ library, split, limit, model }) => {
  const sets: Record<string, object> = {};
  for (const [name, all] of Object.entries(setsOf(split))) {
    const rows = spread(all, limit);
    const peers = Object.keys(rows[0].peers ?? {}).map((peer): [string, object] => {
      const stored = rows.map((row) => pairsOf(row.peers?.[peer] ?? []));
      return [peer, scoresOf(rows, stored)];
    });
    const cases = rows.map(caseOf);
    const { samples, failures } = await evaluate(library, { analysis: 'structure', model, cases });
    if (failures.length > 0) throw new Error(failures[0]);
    const own = scoresOf(
      rows,
      samples.map(({ called }) => called),
    );
    const general = EVALUATORS.structure.score(samples);
    sets[name] = { rnas: rows.length, ...general, ...own, peers: Object.fromEntries(peers) };
  }
  return sets;
};

/** What 25 random bases to either side cost on solved structures. */
export const flanks: Section = async (options) => {
  const sets = setsOf(options.split);
  const rows = spread(options.split === 'test' ? sets.test_pdb : sets.pdb, options.limit);
  const alone = scoresOf(rows, await predict(options, rows)).f1;
  const called = await predict(options, rows.map(withFlanks));
  const own = called.map((pairs, k) => withoutFlanks(pairs, rows[k].sequence.length));
  const flanked = scoresOf(rows, own).f1;
  return { rnas: rows.length, alone, flanked, lost: alone - flanked };
};

/** Whole rRNAs, at the default span and at 200 nt. */
export const ribosomal: Section = async (options) => {
  const rows = spread(ribosomalOf(options.split), options.limit);
  const f1At = async (span?: number) => scoresOf(rows, await predict(options, rows, span)).f1;
  return { rnas: rows.length, f1: await f1At(), f1_at_span_200: await f1At(200) };
};
