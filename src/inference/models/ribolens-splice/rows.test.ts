import { expect, it } from 'vitest';
import { largestGap } from '../../../../test/sequences.ts';
import { LOGITS, ROW, SUMMED, sumsAround } from './rows.ts';

it.each([
  [40, 100, 140],
  [40, 112, 119],
  [1, 100, 101],
])('sums %i rows around %i to %i as a plain loop does', (count, start, end) => {
  const data = Float32Array.from({ length: count * ROW }, (_, k) => Math.sin(k * k) ** 2);
  const reaches = [1, 7, 60];
  const valueAt = (base: number, k: number) => data[(base - 100) * ROW + LOGITS + k] ?? 0;
  const expected = [];
  for (let base = start; base < end; base++) {
    for (const side of [-1, 1]) {
      for (const reach of reaches) {
        for (let k = 0; k < SUMMED; k++) {
          let sum = 0;
          for (let d = 1; d <= reach; d++)
            sum += (1 - (d - 1) / reach) * valueAt(base + side * d, k);
          expected.push(sum);
        }
      }
    }
  }
  const sums = sumsAround({ start: 100, end: 100 + count, data }, { start, end }, reaches);
  expect(largestGap(sums, expected)).toBeLessThan(1e-5);
});
