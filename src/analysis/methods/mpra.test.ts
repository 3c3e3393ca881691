import { describe, expect, it } from 'vitest';
import { hasReference, referencePath, referenceText } from '../../../test/reference.ts';
import { analyse } from '../analyse.ts';
import { createNodeLibrary } from '../node.ts';
import { toPrediction } from '../prediction.ts';

describe.skipIf(!hasReference)('MPRA-DragoNN', () => {
  const cases = hasReference ? JSON.parse(referenceText('golden/mpra_dragonn.json')) : [];
  const library = createNodeLibrary(referencePath('weights'));
  const near = (values) => values.map((value) => expect.closeTo(value, 4));

  async function predict(sequence, options = {}, task = undefined) {
    const record = { id: 'enhancer', sequence, warnings: [] };
    const result = await analyse(library, { analysis: 'mpra', record, options }, task);
    const { mpra, warnings } = toPrediction(record, [result]);
    return { ...mpra, warnings };
  }

  it('equals an independent forward pass, as DNA or RNA', async () => {
    for (const { sequence, activity } of cases) {
      expect(await predict(sequence)).toMatchObject({ activity: near(activity), warnings: [] });
      expect((await predict(sequence.replaceAll('T', 'U'))).activity).toEqual(near(activity));
    }
  });

  it('names each activity', async () => {
    const { assays } = await predict(cases[0].sequence);
    expect([assays[0], assays[5], assays[7]]).toEqual([
      'K562, minimal promoter, replicate 1',
      'K562, SV40 promoter, pooled',
      'HepG2, minimal promoter, replicate 2',
    ]);
  });

  it('scores the middle of a longer sequence, says so, and slides along it', async () => {
    const three = cases.slice(0, 3);
    const joined = three.map(({ sequence }) => sequence).join('');
    const { activity, warnings, window, scan } = await predict(joined, { scan: true });
    expect(activity).toEqual(near(three[1].activity));
    expect(window).toEqual([146, 290]);
    expect(warnings).toEqual([expect.stringContaining('for the middle')]);
    for (const [index, expected] of three.entries()) {
      const at = scan['+'].positions.indexOf(73 + 145 * index);
      expect(Object.values(scan['+'].tracks).map((track) => track[at])).toEqual(
        near(expected.activity),
      );
    }
    expect((await predict(joined, { centre: 72 })).activity).toEqual(near(three[0].activity));
  });

  it('pads a short sequence, and does not scan it', async () => {
    const { padding, scan, warnings } = await predict('ACGTACGTAC', { scan: true });
    expect({ padding, scan }).toEqual({ padding: { upstream: 67, downstream: 68 } });
    expect(warnings).toEqual([
      expect.stringContaining('padded'),
      expect.stringContaining('no scan'),
    ]);
  });

  it('gives mutant minus reference for every substitution, filling in as it goes', async () => {
    const { sequence, activity } = cases[1];
    const shares = [];
    const pending = [];
    const progress = async (fraction, partial) => {
      shares.push(fraction);
      const deltas = partial?.().value.mutagenesis?.deltas[0];
      if (deltas) pending.push(deltas.filter(Number.isNaN).length);
    };
    const { mutagenesis } = await predict(
      sequence,
      { mutagenesis: true, scan: true },
      { progress },
    );
    const mutant = await predict(`${sequence.slice(0, 100)}A${sequence.slice(101)}`);
    expect(sequence[100]).not.toBe('A');
    expect(mutagenesis.region).toEqual([1, 145]);
    expect(Object.values(mutagenesis.deltas).map((rows) => rows[100][0])).toEqual(
      near(mutant.activity.map((value, k) => value - activity[k])),
    );
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([pending[0] > 0, pending.at(-1), shares.at(-1)]).toEqual([true, 0, 1]);
  });
});
