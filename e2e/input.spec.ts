import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { randomBases } from '../test/sessions.ts';
import { analyse, button, data, drop, figure, finished, textBox, title, TRNA } from './app.ts';

const PROTEIN = 'MVHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVYPWTQRFFESFGDLSTPDAVMGNPK';

test.beforeEach(({ page }) => page.goto('./'));

test('a dropped file gives a list of its records, and one bad record stops no other', async ({
  page,
}) => {
  await drop(page, {
    'three.fasta': `>trna\n${TRNA}\n>globin\n${PROTEIN}\n>hairpin\ngggcgaaagcccYMn\n`,
  });
  const records = page.getByRole('navigation', { name: 'Records' });
  await expect(records.getByRole('button')).toHaveText([/trna/, /hairpin/]);
  await expect(page.getByText(/Line \d \(globin\).*protein/)).toBeVisible();
  await finished(page);

  await button(records, 'hairpin').click();
  await expect(title(page)).toHaveText('hairpin');
  await expect(page.getByRole('note').filter({ hasText: /Ambiguity/ })).toContainText('13');
  await finished(page);
  expect(await data(page, 'Arc diagram', 'Dot-bracket')).toMatch(
    /^>hairpin .*\nGGGCGAAAGCCCNNN\n.{15}\n$/,
  );
});

test('files picked together make one list with distinct names', async ({ page }) => {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Open file').click(),
  ]);
  await chooser.setFiles([
    { name: 'a.fa', mimeType: 'text/plain', buffer: Buffer.from('>x\nGGGAAACCC') },
    { name: 'b.fa.gz', mimeType: 'application/gzip', buffer: gzipSync('>x\nGGGGAAAACCCC') },
  ]);
  await expect(page.getByRole('navigation', { name: 'Records' }).getByRole('button')).toHaveText([
    /^x 9 nt/,
    /^x_2 12 nt/,
  ]);
});

test('text pasted outside the box is analysed at once', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText('>pasted\nGGGAAACCC'));
  await title(page).click();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(title(page)).toHaveText('pasted');
});

test('bad input is named with its line, and loses neither the text nor the results', async ({
  page,
}) => {
  await button(page, 'Analyse').click();
  await expect(page.getByRole('alert')).toContainText('nothing to read');
  await analyse(page, `>trna\n${TRNA}`);
  await expect(title(page)).toHaveText('trna');
  await analyse(page, `>globin\n${PROTEIN}`);
  await expect(page.getByRole('alert')).toContainText(/Line \d.*protein/);
  await expect(textBox(page)).toHaveValue(`>globin\n${PROTEIN}`);
  await expect(title(page)).toHaveText('trna');
});

test('a failed run keeps the text, spares the other figures, and can be tried again', async ({
  page,
  context,
}) => {
  const model = /ribolens-splice.*\.onnx/;
  await context.route(model, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }),
  );
  await analyse(page, TRNA);
  await expect(page.getByRole('group', { name: 'Splice tracks' }).getByRole('alert')).toBeVisible();
  await finished(page, ['Arc diagram']);
  await expect(textBox(page)).toHaveValue(TRNA);
  await context.unroute(model);
  await button(page, 'Try again').click();
  await finished(page);
});

test('a long gene can be cancelled, and is offered a region for its structure', async ({
  page,
}) => {
  await drop(page, { 'long.fa': `>long\n${randomBases(1_000_000)}` });
  const splicing = page.getByLabel('Splice tracks', { exact: true }).first();
  await button(splicing, 'Cancel').click();
  await expect(button(splicing, 'Run again')).toBeVisible();

  const arcs = page.getByRole('group', { name: 'Arc diagram' });
  await expect(arcs).toContainText('30,000');
  await button(arcs, 'Choose a region').click();
  await page.getByLabel('Positions').fill('1-40000');
  await button(page, 'Use this region').click();
  await expect(page.getByRole('alert')).toContainText('the limit is 30,000');
  await page.getByLabel('Positions').fill('5,001-5,060');
  await page.keyboard.press('Enter');
  await finished(page, ['Arc diagram', 'Reactivity profile']);
  expect(await data(page, 'Arc diagram', 'Dot-bracket')).toContain(randomBases(5060).slice(5000));
  await expect(figure(page, 'Splice tracks')).toHaveCount(0);

  await button(page, 'Copy link').click();
  await expect(page.getByText('too long for a link')).toBeVisible();
  await expect(button(page, 'Download project file')).toBeVisible();
  expect(page.url()).not.toContain('#');
});

test('bare lines are joined with a note, which offers to keep them apart', async ({ page }) => {
  await analyse(page, await readFile('test/files/guides_column.txt', 'utf8'));
  const note = page.getByRole('note').filter({ hasText: '3 lines were joined' });
  await expect(page.getByText(/^60 nt/)).toBeVisible();
  await button(note, 'separate sequences').click();
  await expect(note).toHaveCount(0);
  await expect(textBox(page)).toHaveValue(/^(?:>sequence_\d\n[ACGU]{20}\n?){3}$/);
});
