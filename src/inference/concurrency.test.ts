import { expect, it } from 'vitest';
import { mapConcurrent } from './concurrency.ts';

const after = (ms: number) => new Promise((wake) => setTimeout(wake, ms));

it.each([1, 3, 9])('keeps the order with %i lanes, and fills them', async (concurrency) => {
  let [underWay, most] = [0, 0];
  const work = async (ms: number) => {
    most = Math.max(most, ++underWay);
    await after(ms);
    underWay--;
    return -ms;
  };
  const waits = [20, 1, 10, 2, 5];
  const results = [];
  for await (const result of mapConcurrent(waits, () => concurrency, work)) results.push(result);
  expect(results).toEqual(waits.map((ms) => [ms, -ms]));
  expect(most).toBe(Math.min(concurrency, waits.length));
});

it('gives what came before a failure, then the first failure alone', async () => {
  const work = (item: number) => (item === 0 ? after(10) : Promise.reject(new Error(`${item}`)));
  const results = mapConcurrent([0, 1, 2], () => 3, work);
  expect((await results.next()).value).toEqual([0, undefined]);
  await expect(results.next()).rejects.toThrow('1');
});
