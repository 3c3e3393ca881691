import { expect, test } from '@playwright/test';
import { seededSequence } from '../test/sequences.ts';
import { analyse, finished, title, TRNA } from './app.ts';

/** Counts the answers of the threads that a worker starts from now on. */
const COUNT_ANSWERS = `{
  self.answers = 0;
  self.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => (self.answers += data instanceof Float64Array));
    }
  };
}`;

test("a long RNA's windows are folded on threads, which then end", async ({ page }) => {
  await page.goto('/?backend=wasm');
  test.skip(await page.evaluate(() => navigator.hardwareConcurrency < 2), 'There is one core.');
  await analyse(page, TRNA);
  await finished(page);
  const workers = page.workers().filter((worker) => !worker.url().includes('ort-wasm'));
  for (const worker of workers) await worker.evaluate(COUNT_ANSWERS);

  await analyse(page, `>long\n${seededSequence(5600).replaceAll('T', 'U')}`);
  await expect(title(page)).toContainText('long');
  // A thread that fails goes unseen, since its window is then folded without it.
  await finished(page);
  const answers = await Promise.all(workers.map((worker) => worker.evaluate('self.answers')));
  // There are two windows. Reactivity folds them too if it starts before the structure's fold ends.
  expect([2, 4]).toContain(Math.max(...answers));
  const threads = () => page.workers().filter((worker) => worker.url().startsWith('blob:'));
  await expect.poll(threads).toEqual([]);
});
