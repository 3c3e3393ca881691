import { readFileSync } from 'node:fs';
import { randomLcg } from 'd3';
import { describe, expect, it } from 'vitest';
import { foldEnsemble } from '../../../bio/fold/ensemble.ts';
import { parseParameters, scoresFrom } from '../../../bio/fold/parameters.ts';
import { probabilityOf } from '../../../bio/pairs.ts';
import { encode } from '../../../bio/sequence.ts';
import { UNWATCHED } from '../../task.ts';
import { BAND } from './band.ts';
import { foldingEngine } from './engine.ts';

const file = readFileSync('public/models/ribolens-fold.params');
const engine = foldingEngine(file, 0.25);

describe('the bundled folding engine', () => {
  it('folds in windows nearly as it folds one band', async () => {
    const random = randomLcg(0.1);
    const bases = Uint8Array.from({ length: 5100 }, () => 4 * random());
    const scores = scoresFrom(parseParameters(file.toString()));
    const whole = foldEnsemble(bases, scores, { span: BAND }).probabilities;
    const { probabilities } = await engine.predict(bases, UNWATCHED);
    const errors = whole.p.map((p, k) =>
      Math.abs(p - probabilityOf(probabilities, whole.i[k], whole.j[k])),
    );
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.05);
  }, 120_000);

  it('opens a helix whose bases are forced unpaired', async () => {
    const bases = encode('GGGGCGAAAGCCCC');
    expect((await engine.predict(bases, UNWATCHED)).pairs).toHaveLength(5);
    const { pairs } = await engine.predict(bases, UNWATCHED, { unpaired: [0, 1, 2, 3] });
    expect(pairs.filter(({ i }) => i < 4)).toEqual([]);
  });
});
