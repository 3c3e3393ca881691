import { expect, it } from 'vitest';
import { describeChanges, summariseChanges, type Predicted } from './changeSummary.ts';
import { fromDotBracket } from './dotBracket.ts';
import { byTissue } from './tracks.ts';

type Values = Record<number, number>;

function predicted(
  sequence: string,
  brackets: string,
  shape: Values,
  dms: Values,
  sites: Values,
): Predicted {
  const track = (values: Values) => Float32Array.from(sequence, (_, at) => values[at] ?? 0);
  return {
    sequence,
    structure: { pairs: fromDotBracket(brackets).map((pair) => ({ ...pair, p: 1 })) },
    reactivity: { '2A3': track(shape), DMS: track(dms) },
    splice: { score: byTissue(() => track(sites)) },
  };
}

const original = predicted('CCCGTAAAGGGC', '(((.....))).', {}, {}, { 2: 0.9 });

it('names lost and gained pairs, the largest reactivity change, and a lost site', () => {
  const mutant = predicted('CCCATAAAGGGC', '((.(...).)).', { 5: 0.4 }, { 6: 0.6 }, { 2: 0.1 });
  expect(describeChanges(summariseChanges(original, mutant))).toBe(
    '1 pair lost, 1 gained · DMS +0.60 at 7 · donor loss −0.80 at 3',
  );
});

it('leaves DMS out at a base that is G or U on either side', () => {
  const mutant = predicted('CCCATAAAGGGC', '(((.....))).', { 5: 0.2 }, { 3: 1, 4: 1 }, { 2: 0.9 });
  expect(describeChanges(summariseChanges(original, mutant))).toBe(
    '0 pairs lost, 0 gained · 2A3 +0.20 at 6 · no splice score changes by 0.1',
  );
});

it('names an outcome, unless there is none', () => {
  const skipped = { kind: 'exon-skipping', nt: -223, frame: 'frameshift' } as const;
  expect(describeChanges({ splice: [], outcome: skipped })).toBe(
    'predicted exon skipping, −223 nt, frameshift',
  );
  expect(describeChanges({ outcome: { kind: 'none', nt: 0, frame: null } })).toBe('');
});

it('counts nothing that an insertion only shifts', () => {
  const mutant = predicted('ACCCGTAAAGGGC', '.(((.....))).', { 0: 1 }, {}, { 3: 0.9 });
  const alignment = Int32Array.from(mutant.sequence, (_, k) => k - 1);
  expect(summariseChanges(original, mutant, { alignment })).toMatchObject({
    pairs: { lost: 0, gained: 0 },
    reactivity: { change: 0 },
    splice: [],
  });
});
