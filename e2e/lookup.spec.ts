import { expect, test as base, type Page } from '@playwright/test';
import { GRCH37_SHIFT, startEnsembl } from '../test/ensembl.ts';
import { analyse, button, data, finished, image, textBox, title } from './app.ts';

/** Local servers answer in place of both of Ensembl's. */
const test = base.extend<{ ensembl: Awaited<ReturnType<typeof startEnsembl>> }>({
  ensembl: [
    async ({ context }, use) => {
      const [current, old] = [await startEnsembl(), await startEnsembl('GRCh37')];
      await context.route(/^https:\/\/(grch37\.)?rest\.ensembl\.org\//, async (route) => {
        const { host, pathname, search } = new URL(route.request().url());
        const { url } = host.startsWith('grch37') ? old : current;
        await route.fetch({ url: url + pathname + search }).then(
          (response) => route.fulfill({ response }),
          () => route.abort().catch(() => undefined),
        );
      });
      await use(current);
      for (const server of [current, old]) server.close();
    },
    { auto: true },
  ],
});

const offer = (page: Page) => page.getByRole('region', { name: 'Ensembl' });
const bar = (page: Page) => page.getByRole('group', { name: 'Transcript and form' });
async function lookUp(page: Page, name: string) {
  await analyse(page, name);
  await button(page, 'Look up').click();
}

test('a name is sent only when asked, and its link sends nothing', async ({ page, ensembl }) => {
  await page.goto('./');
  await textBox(page).fill('rs334');
  await page.keyboard.press('Enter');
  await expect(offer(page)).toContainText('An rs number tells Ensembl which variant it is');
  expect(ensembl.requests).toEqual([]);
  await button(page, 'Look up').click();
  await expect(title(page)).toHaveText('HBB');
  await expect(page.getByText('rs334 T>G').first()).toBeVisible();
  await expect(bar(page)).toContainText('chr11:5,220,466-5,232,071 (-), GRCh38');
  await page.waitForTimeout(15000);

  await test.step('another transcript, the mature RNA, and back', async () => {
    await bar(page).getByLabel('Transcript').selectOption('ENST00000900001.1');
    await bar(page).getByText('Mature RNA').click();
    await expect(title(page)).toHaveText('ENST00000900001.1');
    await expect(page.getByText('403 nt').first()).toBeVisible();
    await page.waitForTimeout(8000);
    await bar(page).getByText('With introns').click();
    await expect(page.getByText('rs334 T>G').first()).toBeVisible();
  });

  await test.step('the link and the cache need no request', async () => {
    ensembl.requests.length = 0;
    await button(page, 'Copy link').click();
    await expect(page).toHaveURL(/#v1\./);
    await page.reload();
    await expect(bar(page)).toContainText('GRCh38');
    await lookUp(page, 'rs334');
    await expect(offer(page)).toBeHidden();
    await expect(bar(page).getByRole('option')).toHaveCount(2);
    expect(ensembl.requests).toEqual([]);
  });
});

test('a failure is named, and what is open stays', async ({ page, ensembl }) => {
  await page.goto('./');
  await analyse(page, 'CAT');
  await expect(title(page)).toHaveText('sequence_1');
  await expect(offer(page)).toContainText('Did you mean the gene CAT?');

  ensembl.faults.push((response) => response.end('<html>Sign in'));
  await button(page, 'Look up').click();
  await expect(offer(page).getByRole('alert')).toContainText('a web page, not data');
  ensembl.faults.push(() => undefined);
  await button(page, 'Look up').click();
  await expect.poll(() => ensembl.faults).toEqual([]);
  await button(offer(page), 'Cancel').click();

  await lookUp(page, `11-${5227001 + GRCH37_SHIFT}-CTCAG-C`);
  await expect(offer(page).getByRole('alert')).toContainText('REF is CTCAG');
  await expect(title(page)).toHaveText('sequence_1');
  await button(page, 'Try GRCh37').click();
  await expect(bar(page)).toContainText('GRCh37');
});

test('a long gene comes in part, and the rest on request', async ({ page }) => {
  await page.goto('./');
  await lookUp(page, 'LONG1:c.91-1del');
  await expect(bar(page)).toContainText('chr7:740,000-760,000 (+), GRCh38');
  await button(page, 'Fetch the whole gene (298,200 nt)').click();
  await expect(bar(page)).toContainText('chr7:595,001-900,000 (+), GRCh38');
});

test('each gene of a list is folded without its flanks', async ({ page }) => {
  await page.goto('./');
  await lookUp(page, 'CAT, NOSUCH1, HBB');
  await expect(offer(page).getByRole('alert')).toContainText('no gene NOSUCH1');
  await expect(page.getByText('bases 1,001–2,200 alone')).toBeVisible();
  await button(page, 'HBB').click();
  await expect(page.getByText('bases 5,001–6,606 alone')).toBeVisible();
});

test('exports name the assembly', async ({ page }) => {
  await page.goto('./');
  await lookUp(page, 'chr11:5,226,901-5,227,000');
  await finished(page, ['Reactivity profile']);
  const csv = await data(page, 'Reactivity profile', 'Reactivity by base');
  expect(csv).toMatch(/,assembly\r?\n.*,chr11,5227000,minus,.*,GRCh38\r?\n/);
  expect(await data(page, 'Reactivity profile', 'Genome browser')).toMatch(/^track .*on GRCh38"/);
  for (const name of ['Reactivity profile', 'All tracks'])
    expect((await image(page, name)).text).toContain('GRCh38');
});

test('consent is kept until it is taken back', async ({ page, ensembl }) => {
  await page.goto('./');
  await analyse(page, 'NOSUCH1');
  await page.getByLabel('Don’t ask again').check();
  await button(page, 'Look up').click();
  await expect(offer(page).getByRole('alert')).toContainText('no gene NOSUCH1');
  await page.reload();
  await analyse(page, 'NOSUCH2');
  await expect(offer(page).getByRole('alert')).toContainText('no gene NOSUCH2');

  ensembl.requests.length = 0;
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'hunter2');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(offer(page)).toContainText('This sends hunter2');
  await expect(button(page, 'Look up')).toBeVisible();

  await test.step('what may be the user’s own waits for the button', async () => {
    await analyse(page, 'HBB\nGGACU');
    await expect(offer(page)).toContainText('This sends HBB, GGACU');
    await analyse(page, '>construct7\nGGGAAACCC');
    await expect(title(page)).toHaveText('construct7');
    await analyse(page, 'construct7:c.4A>T');
    await expect(offer(page)).toContainText('This sends construct7');
  });

  await button(page, 'Settings').click();
  await page.getByLabel('Ask before sending a name').check();
  await page.keyboard.press('Escape');
  await analyse(page, 'HBB');
  await expect(offer(page)).toContainText('This sends HBB');
  await expect(page.getByLabel('Don’t ask again')).not.toBeChecked();
  expect(ensembl.requests).toEqual([]);
});

test('with look-ups off, a name is refused and the example still scores its variant', async ({
  page,
  ensembl,
}) => {
  await page.route('**/hosting.json', (route) => route.fulfill({ json: { lookup: false } }));
  await page.goto('./');
  await analyse(page, 'BRCA1');
  await expect(page.getByRole('alert')).toContainText('Look-ups are turned off');
  await expect(textBox(page)).toHaveValue('BRCA1');

  await button(page, 'Human beta-globin').click();
  await expect(title(page)).toHaveText('HBB');
  await analyse(page, 'NM_000518.5(HBB):c.92+1G>A');
  await expect(page.getByText('U01317-62279-G-A').first()).toBeVisible();

  await page.goto('./');
  await button(page, 'Thalassaemia variant').click();
  await expect(page.getByText('U01317-62279-G-A').first()).toBeVisible();
  expect(ensembl.requests).toEqual([]);
});

test('Diagnostics checks the service', async ({ page }) => {
  await page.goto('./?page=diagnostics');
  await button(page, 'Run Ensembl check').click();
  const table = page.getByRole('table', { name: 'Ensembl check' });
  await expect(table.getByRole('cell', { name: 'Passed' })).toHaveCount(4);
});
