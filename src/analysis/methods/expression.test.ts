import { describe, expect, it } from 'vitest';
import { hasReference, referencePath, referenceRows } from '../../../test/reference.ts';
import { decode, encode, reverseComplement } from '../../bio/sequence.ts';
import { analyse } from '../analyse.ts';
import { createNodeLibrary } from '../node.ts';
import { toPrediction } from '../prediction.ts';

describe.skipIf(!hasReference)('Xpresso', () => {
  const genes = hasReference ? referenceRows('golden/xpresso.jsonl.gz') : [{}, {}];
  const [{ sequence, kipoi_pred: published }, other] = genes;
  const library = createNodeLibrary(referencePath('weights'));
  const opposite = (bases) => decode(reverseComplement(encode(bases)));

  async function predict(sequence, options = {}, { model, transcripts } = {}) {
    const record = { id: 'gene', sequence, warnings: [], transcripts };
    const result = await analyse(library, { analysis: 'expression', record, model, options });
    const { expression, warnings, models } = toPrediction(record, [result]);
    return { ...expression, warnings, models };
  }

  it("equals Kipoi's published value for every gene", async () => {
    for (const gene of genes) {
      const { value, warnings } = await predict(gene.sequence);
      expect(Math.abs(value - gene.kipoi_pred)).toBeLessThan(1e-4);
      expect(warnings).toEqual([]);
    }
  });

  it('runs the other published models, each with its own result', async () => {
    const ids = ['xpresso', 'xpresso-mouse', 'xpresso-k562', 'xpresso-gm12878'];
    const results = await Promise.all(ids.map((model) => predict(sequence, {}, { model })));
    expect(results.map(({ models }) => models.expression)).toEqual(ids.map((id) => `${id}@1`));
    expect(new Set(results.map(({ value }) => value)).size).toBe(4);
  });

  it('says how to get a model that the folder lacks', async () => {
    await expect(predict(sequence, {}, { model: 'xpresso-mesc' })).rejects.toThrow(
      'ribolens models fetch xpresso-mesc',
    );
  });

  it('reads the window around a chosen start, on either strand', async () => {
    const longer = `${'ACGT'.repeat(25)}${sequence}GG`;
    const plus = await predict(longer, { tss: 7100 });
    expect(plus).toMatchObject({ tss: 7101, window: [101, 10600], warnings: [] });
    expect(plus.value).toBeCloseTo(published, 4);
    const minus = await predict(opposite(longer), { tss: 3501, strand: '-' });
    expect(minus).toMatchObject({ value: plus.value, window: [3, 10502] });
    expect((await predict(opposite(sequence), { strand: '-' })).value).toBe(plus.value);
  });

  it('takes the start and the strand from annotation', async () => {
    const exons = [
      { start: 10, end: 90 },
      { start: 3000, end: 3500 },
    ];
    const transcripts = [
      { id: 'NM_1', gene: 'ONE', strand: '-', exons },
      { id: 'NM_2', gene: 'TWO', strand: '+', exons },
    ];
    const annotated = (options) => predict(opposite(sequence), options, { transcripts });
    const first = await annotated({});
    expect(first).toMatchObject({ tss: 3500, strand: '-', transcript: 'NM_1' });
    expect(first.value).toBeCloseTo(published, 4);
    expect(first.warnings).toEqual([expect.stringContaining('start at different places')]);
    expect(await annotated({ transcript: 'TWO' })).toMatchObject({ tss: 11, strand: '+' });
    expect(await annotated({ strand: '+' })).toMatchObject({ tss: 11, tssFrom: 'annotation' });
    await expect(annotated({ transcript: 'NM_3' })).rejects.toThrow('NM_1 (-), NM_2 (+)');
  });

  it('says where it padded and that it assumed the start', async () => {
    const short = sequence.slice(5000, 8000);
    const { value, padding, warnings } = await predict(short);
    expect(padding).toEqual({ upstream: 5000, downstream: 2500 });
    expect(warnings).toEqual([
      expect.stringContaining('taken to be at 2,001'),
      expect.stringContaining('padded with N: 5,000 nt upstream and 2,500 nt downstream'),
    ]);
    expect(value).toBe((await predict('N'.repeat(5000) + short + 'N'.repeat(2500))).value);
    expect(await predict(opposite(short), { strand: '-' })).toMatchObject({ value, padding });
  });

  it('passes half-life features to the network', async () => {
    const { value } = await predict(sequence, { halfLife: [0, 0, 0, 0, 0, 2] });
    expect(Math.abs(value - published)).toBeGreaterThan(0.01);
  });

  it('scans both strands, with each window where its start is', async () => {
    const { scan } = await predict(sequence + opposite(other.sequence), { scan: true, step: 2100 });
    expect(scan['+'].positions).toEqual([7001, 9101, 11201, 13301, 15401, 17501]);
    expect(scan['+'].tracks.expression[0]).toBeCloseTo(published, 4);
    expect(scan['-'].positions.at(-1)).toBe(14000);
    expect(scan['-'].tracks.expression.at(-1)).toBeCloseTo(other.kipoi_pred, 4);
  });

  it.each([
    [{ tss: 10_500 }, 'tss', 'runs from 1 to 10,500'],
    [{ tss: 1, transcript: 'a' }, 'tss', 'not both'],
    [{ halfLife: [1] }, 'halfLife', 'takes 6 numbers'],
    [{ scan: true, step: 0 }, 'step', 'step of 1 nt or more'],
    [{ mutagenesis: { start: 20_000, end: 20_001 } }, 'mutagenesis', 'must overlap'],
  ])('refuses %j', async (options, setting, message) => {
    await expect(predict(sequence, options)).rejects.toMatchObject({
      failure: { kind: 'setting', setting },
      message: expect.stringContaining(message),
    });
  });
});
