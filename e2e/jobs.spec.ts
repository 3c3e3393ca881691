import { expect } from '@playwright/test';
import { ISOLATION_HEADERS } from '../src/cli/server/headers.ts';
import { seededSequence } from '../test/sequences.ts';
import { analyseOn, test } from './harness/fixture.ts';

const SHORT = seededSequence(60);
/** Never run to its end. */
const LONG = seededSequence(2_000_000);

test.beforeEach(({ page, harnessUrl }) => page.goto(`${harnessUrl}?backend=wasm`));

test('five jobs on two models at once each equal their result alone', async ({ page }) => {
  const jobs = ['splice', 'reactivity', 'splice', 'reactivity', 'splice'].map((analysis, k) => ({
    analysis,
    sequence: seededSequence(50 + 20 * k, k + 1),
  }));
  const together = await page.evaluate(
    async (jobs) => {
      const { client, request, plain } = window.harness;
      const settled = jobs.map(({ analysis, sequence }) =>
        client.analyse(request(analysis as never, sequence)).then(plain, client.failureOf),
      );
      return Promise.all(settled);
    },
    jobs.toSpliced(2, 0, { analysis: 'reactivity', sequence: 'A'.repeat(30_001) }),
  );

  const [failure] = together.splice(2, 1);
  expect(failure).toEqual({
    kind: 'too-long',
    analysis: 'reactivity',
    length: 30_001,
    limit: 30_000,
  });
  await page.reload();
  for (const [k, { analysis, sequence }] of jobs.entries()) {
    expect(together[k].value).toEqual((await analyseOn(page, analysis, sequence)).value);
  }
});

test('a cancelled job is over within a second, says no more, and the next works', async ({
  page,
}) => {
  const expected = await analyseOn(page, 'splice', SHORT);
  const outcome = await page.evaluate(
    async ([long, short]) => {
      const { client, request, plain } = window.harness;
      const controller = new AbortController();
      let [cancelledAt, late] = [0, 0];
      const onProgress = ({ fraction }) => {
        if (cancelledAt) late++;
        else if (fraction > 0) {
          cancelledAt = performance.now();
          controller.abort();
        }
      };
      const error = await client
        .analyse(request('splice', long), { signal: controller.signal, onProgress })
        .catch((error) => error.name);
      const waited = performance.now() - cancelledAt;
      const next = plain(await client.analyse(request('splice', short)));
      await new Promise((resolve) => setTimeout(resolve, 1500));
      return { error, waited, late, next };
    },
    [LONG, SHORT],
  );
  expect(outcome).toMatchObject({ error: 'AbortError', late: 0, next: { value: expected.value } });
  expect(outcome.waited).toBeLessThan(1000);
});

test('a long job fills in as it goes, while short jobs and files overtake it', async ({ page }) => {
  const outcome = await page.evaluate(
    async ([long, short]) => {
      const { client, request } = window.harness;
      let done = false;
      const heart = await new Promise<Float32Array>((resolve, reject) => {
        const onProgress = ({ partial }) => partial && resolve(partial.value.score.heart);
        client.analyse(request('splice', long), { onProgress }).then(() => (done = true), reject);
      });
      const { records } = await client.readRecords(new File([`>x\n${short}`], 'x.fa'));
      const { value } = await client.analyse({ analysis: 'splice', record: records[0] });
      return { done, first: heart[0], last: heart.at(-1), length: value.score.heart.length };
    },
    [LONG, SHORT],
  );
  expect(outcome).toMatchObject({ done: false, last: NaN, length: SHORT.length });
  expect(outcome.first).toBeGreaterThanOrEqual(0);
});

test('a job outlives the death of its worker', async ({ page }) => {
  const started = page.waitForEvent('worker');
  const expected = await analyseOn(page, 'splice', SHORT);
  await (await started).evaluate(() => self.addEventListener('message', () => self.close()));
  const restarted = page.waitForEvent('worker');
  expect((await analyseOn(page, 'splice', SHORT)).value).toEqual(expected.value);
  await restarted;
});

test('a job outlives a worker that dies as it starts', async ({ page, context }) => {
  await page.clock.install();
  await context.route(
    '**/assets/worker-*.js',
    (route) =>
      route.fulfill({
        headers: ISOLATION_HEADERS,
        contentType: 'text/javascript',
        body: 'close()',
      }),
    { times: 1 },
  );
  const served = context.waitForEvent('requestfinished');
  const result = analyseOn(page, 'splice', SHORT);
  await served;
  await page.clock.fastForward('00:30');
  expect((await result).value.score.heart).toHaveLength(SHORT.length);
});

test('a web page in place of a model is an error that is not remembered', async ({
  page,
  context,
}) => {
  await context.route('**/models/**', (route) => route.fulfill({ body: '<!doctype html><p>Hi' }));
  await expect(analyseOn(page, 'splice', SHORT)).rejects.toThrow('a web page, not a model');
  await context.unrouteAll();
  expect((await analyseOn(page, 'splice', SHORT)).value.score.heart).toHaveLength(SHORT.length);
});

for (const file of ['models-*.js', '*.wasm']) {
  test(`a job survives one failed download of ${file}`, async ({ page, context }) => {
    let asked = 0;
    await context.route(`**/assets/${file}`, (route) =>
      asked++ < 1 ? route.abort() : route.continue(),
    );
    expect((await analyseOn(page, 'splice', SHORT)).value.score.heart).toHaveLength(SHORT.length);
    expect(asked).toBeGreaterThan(1);
  });
}

test('the app asks no other host for anything, and sends no sequence', async ({
  page,
  context,
  baseURL,
}) => {
  const requests: string[] = [];
  context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  await page.goto('/');
  await page.getByRole('textbox', { name: 'Sequence' }).fill(SHORT);
  await page.getByRole('button', { name: 'Analyse' }).click();
  for (const name of ['Reactivity profile', 'Contact map', 'Arc diagram', 'Splice tracks']) {
    await expect(page.getByRole('figure', { name })).toBeVisible();
  }
  // The workers' requests are among those seen.
  for (const part of ['.wasm', 'ribolens-splice.onnx']) {
    await expect.poll(() => requests.join()).toContain(part);
  }
  expect(requests.filter((line) => !line.startsWith(`GET ${baseURL}`))).toEqual([]);
  expect(requests.join()).not.toContain(SHORT);
});
