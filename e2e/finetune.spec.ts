import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Page } from '@playwright/test';
import { hairpinTable } from '../test/hairpins.ts';
import { analyse, button, data, downloaded, drop, figure } from './app.ts';

const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const named = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

/** The first row is in the training set and again in the test set. */
function leakyTable() {
  const [header, ...rows] = hairpinTable(80).trim().split('\n');
  const sides = rows.map((row, k) => `${row},${k < 70 ? 'train' : 'test'}`);
  return [`${header},split`, ...sides, `${rows[0]},test`].join('\n');
}

test('a table becomes a head, across a pause and a reload, and the head a tool', async ({
  page,
  browser,
}) => {
  test.slow();
  await page.goto('/?backend=wasm&page=finetune');
  await expect(region(page, 'Labels')).toContainText('Drop a table');
  await drop(page, { 'hairpins.csv': leakyTable() });
  await expect(page.getByLabel('Level of structure')).toHaveValue('pair');
  await expect(page.getByLabel('Type of gc')).toHaveValue('regression');
  await expect(region(page, 'Labels')).toContainText('flatters its scores');

  await drop(page, { 'bad.yaml': 'training: {epoch: 3}' });
  await expect(page.getByRole('alert')).toContainText('Unrecognized key: "epoch"');
  const settings =
    'name: Hairpins\nhead: {hidden: 8, pairRank: 2}\ntraining: {epochs: 40, patience: 0}';
  await drop(page, { 'hairpins.yaml': settings });
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue('Hairpins');
  await page.getByLabel('Leave out shared sequences').check();
  await page.getByLabel('Level of loop').selectOption('base');
  await expect(page.getByRole('alert')).toContainText('Column "loop" cannot be used');
  await page.getByLabel('Level of loop').selectOption('sequence');
  await page.getByLabel('Type of paired').selectOption('regression');
  await page.getByText('More settings').click();
  await page.getByLabel('Learning rate').fill('0,02');
  await expect(page.getByLabel('Rows of each task')).toContainText(
    'loop: 63 training, 7 validation and 10 test',
  );
  const yaml = (await downloaded(page, button(page, 'Save YAML'))).text;
  expect(yaml).toMatch(/data: hairpins.csv[^]*type: regression[^]*learningRate: 0.02/);

  await named(page, 'Train').click();
  await expect(figure(page, 'Loss on paired')).toBeVisible();
  await button(page, 'Pause').click();
  await expect(button(page, 'Resume')).toBeVisible();
  await page.reload();
  await expect(region(page, 'Training')).toContainText(/Paused after epoch \d+/);
  await button(page, 'Save a checkpoint').click();
  const latest = await downloaded(page, page.getByRole('menuitem', { name: 'Latest epoch' }));
  expect(JSON.parse(latest.text).name).toBe('Hairpins (latest)');
  await button(page, 'Resume').click();
  await expect(figure(page, 'Test scores on loop')).toContainText('3-mer baseline');
  const losses = await data(page, 'Loss on paired', 'Losses');
  expect(losses.match(/^head,/gm)).toHaveLength(40);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  const saved = await downloaded(page, button(page, 'Save the head'));
  expect(saved.name).toBe('Hairpins.head.json');

  await button(page, 'Use the head').click();
  await analyse(page, '>one\nGCAGUCGAAAGACUGC\n>two\nGGACUCUUCGGAGUCCA');
  await expect(figure(page, 'Predicted loop').getByText('GNRA', { exact: true })).toBeVisible();
  const bases = await data(page, 'Predicted paired', 'Predicted values');
  expect(bases).toMatch(/^position,base,paired \(Hairpins@/);
  expect(await data(page, 'Predicted structure', 'Dot-bracket')).toContain('((((((....))))))');
  const svg = await downloaded(page, button(figure(page, 'Predicted loop'), 'Download SVG'));
  expect(svg.text).toContain('UNCG');
  await button(page, 'Run on all 2 records').click();
  expect(await data(page, 'Every record', 'Predictions by record')).toMatch(/^two,UNCG,/m);

  const link = page.url();
  await page.reload();
  await expect(figure(page, 'Predicted loop')).toBeVisible();
  const recipient = await browser.newPage({ serviceWorkers: 'block' });
  await recipient.goto(link);
  await expect(recipient.getByText('needs the head “Hairpins”')).toBeVisible();
  await drop(recipient, { [saved.name]: saved.text });
  expect(await data(recipient, 'Predicted paired', 'Predicted values')).toBe(bases);
  await recipient.close();
});
