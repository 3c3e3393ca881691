import { describe, expect, it } from 'vitest';
import { encode } from '../../bio/sequence.ts';
import { seededRandom } from '../random.ts';
import { itemCount, LABEL_TYPES, labelWidth, LEVELS } from '../task.ts';
import { featureWidth } from './features.ts';
import { lossOf } from './loss.ts';
import { forward, planNetwork } from './network.ts';

const bases = encode('GGCANAAGCUA');
const cases = LEVELS.flatMap((level) => LABEL_TYPES.map((type) => ({ level, type })));

describe.each([0, 6])('with %i hidden units', (hidden) => {
  it.each(cases)(
    'a $level $type head has the gradient of finite differences',
    ({ level, type }) => {
      const random = seededRandom(1, 'gradient');
      const filled = (size: number, value: () => number) => new Float32Array(size).map(value);
      const task = { name: 'y', level, type, classes: ['a', 'b', 'c'] };
      const network = planNetwork(task, 1, { hidden, pairRank: 2 });
      const weights = filled(network.size, () => 0.6 * (random() - 0.5));
      const rows = level === 'sequence' ? 1 : bases.length;
      const x = filled(rows * featureWidth(level, 1), () => 4 * random() - 2);
      const labels = filled(itemCount(level, bases.length) * labelWidth(task), () =>
        Math.floor(random() * (type === 'multiclass' ? 3 : 2)),
      ).map((label, k) => (k % 4 === 1 ? NaN : label));
      const run = () => {
        const pass = forward(network, weights, x, bases);
        return { ...pass, ...lossOf(task, { mean: 0.5, deviation: 2 }, pass.logits, labels) };
      };

      const gradient = new Float32Array(network.size);
      const { backward, slopes } = run();
      backward(slopes, gradient);
      const numeric = weights.slice().map((weight, k) => {
        const [above, below] = [5e-4, -5e-4].map((step) => {
          weights[k] = weight + step;
          return run().sum;
        });
        weights[k] = weight;
        return (above - below) / 1e-3;
      });
      const errors = numeric.map(
        (slope, k) => Math.abs(slope - gradient[k]) / (1 + Math.abs(slope)),
      );
      expect(Math.max(...errors)).toBeLessThan(5e-3);
      expect(Math.hypot(...gradient)).toBeGreaterThan(0.1);
    },
  );
});
