import { expect, test } from '@playwright/test';
import { fromDotBracket } from '../src/bio/dotBracket.ts';
import {
  analyse,
  button,
  data,
  downloaded,
  drop,
  figure,
  finished,
  openTool,
  title,
  TRNA,
} from './app.ts';

const FOLD = '(((((((..((((........)))).(((((.......))))).....(((((.......))))))))))))....';
const VALUES = [...FOLD].map((mark, at) => (mark === '.' ? 0.9 : 0.05) + (at % 5) / 50);
const PROFILE = 'Measured and predicted reactivity';
const PAIRS = 'Known and predicted pairs';

const score = (within, name) => within.locator(`dt:text-is("${name}") + dd`);
const report = async (page, name) => JSON.parse(await data(page, name, 'Full report'));

test('measurements are matched, scored, drawn, saved and shared', async ({ page, context }) => {
  test.slow();
  await page.goto('/?backend=wasm');
  await analyse(page, `>tRNA\n${TRNA}`);
  await finished(page, ['Reactivity profile']);

  await test.step('a profile that is too long is named, and placed by its offset', async () => {
    const shape = [-999, -999, ...VALUES].map((value, k) => `${k + 1}\t${value}`).join('\n');
    await drop(page, { 'probing.shape': shape });
    await expect(page.getByRole('alert')).toContainText('78 positions');
    await page.getByLabel('Offset').fill('-2');
    await page.keyboard.press('Enter');
    await expect(score(figure(page, PROFILE), 'Bases')).toHaveText('76');
    const rows = (await data(page, PROFILE, 'Values by base')).trim().split('\n').slice(1);
    const errors = rows.map((row, at) => Math.abs(Number(row.split(',')[4]) - VALUES[at]));
    expect((await report(page, PROFILE)).mae).toBeCloseTo(errors.reduce((a, b) => a + b) / 76, 4);
  });

  await test.step('it guides the fold, and its plots are saved', async () => {
    expect(await data(page, 'Guided fold', 'Dot-bracket')).toContain(FOLD);
    const svg = await downloaded(page, button(figure(page, 'ROC curve'), 'Download SVG'));
    expect(svg.text).toContain('False positive rate');
    await figure(page, 'Scatter plot').getByRole('application').press('ArrowRight');
    await expect(page.getByRole('tooltip')).toContainText('Measured reactivity');
  });

  await test.step('another RNA is refused, and a known structure is scored', async () => {
    await drop(page, { 'other.dbn': 'ACACACAAAAUGUGUGUCCCC\n((((((....)))))).....\n' });
    await expect(page.getByRole('alert')).toContainText('no stretch in common');
    await drop(page, { 'known.dbn': `${TRNA}\n${FOLD}\n` });
    const pairs = figure(page, PAIRS);
    await expect(score(pairs, 'Known pairs')).toHaveText('21');
    await page.getByRole('combobox', { name: 'Measurement' }).selectOption('0');
    await expect(figure(page, 'Guided fold')).toContainText('1.000 guided');
  });

  await test.step('the link carries them', async () => {
    const before = page.url();
    await page.getByLabel('Normalisation').selectOption('p90');
    await expect(figure(page, PROFILE)).toContainText('90th percentile: divided by');
    await expect(page).not.toHaveURL(before);
    const expected = await report(page, PROFILE);
    const other = await context.newPage();
    await other.goto(page.url());
    expect(await report(other, PROFILE)).toEqual(expected);
    await other.close();
  });

  await test.step('exons with no intron leave the scores undefined', async () => {
    await drop(page, { 'exons.bed': 'tRNA\t0\t76\texon\t0\t+\n' });
    const sites = figure(page, 'Exons and predicted sites');
    await expect(score(sites, 'Average precision')).toHaveText('undefined');
    await expect(figure(page, 'ROC curve')).toContainText('undefined');
  });
});

test('a table with its own sequences opens on the first screen, as a batch', async ({ page }) => {
  test.slow();
  const rows = [
    { id: 'whole', probe: '2A3', sequence: TRNA, reactivity: VALUES },
    { id: 'half', probe: 'DMS', sequence: TRNA.slice(0, 44), reactivity: VALUES.slice(0, 44) },
  ];
  await page.goto('/?backend=wasm');
  await drop(page, { 'set.jsonl': rows.map((row) => JSON.stringify(row)).join('\n') });
  await finished(page, [PROFILE]);
  const first = await report(page, PROFILE);

  await page.getByText('All profiles').click();
  const all = await report(page, 'Overall scores');
  expect(all.records[0]).toEqual(first.records[0]);
  expect(all.mae).toBeCloseTo((76 * first.mae + 44 * all.probes.DMS.mae) / 120, 5);

  await button(page.getByRole('table', { name: 'Scores by record' }), 'half').click();
  await expect(title(page)).toHaveText('half');
  await expect(score(figure(page, PROFILE), 'Bases')).toHaveText('44');
});

test('a known structure is compared with the one on show', async ({ page }) => {
  const pairsIn = (brackets: string) => fromDotBracket(brackets).map(({ i, j }) => `${i} ${j}`);
  const known = pairsIn(FOLD);

  /** Scores the arc diagram's own pairs here, and expects the same of the tool. */
  async function compared() {
    await finished(page, ['Arc diagram']);
    const lines = (await data(page, 'Arc diagram', 'Dot-bracket')).split('\n');
    const shown = pairsIn(lines[lines.indexOf(TRNA) + 1]);
    const right = shown.filter((pair) => known.includes(pair)).length;
    await openTool(page, 'Measurements');
    await finished(page, [PAIRS]);
    const { precision, recall } = await report(page, PAIRS);
    expect(precision).toBeCloseTo(right / shown.length, 5);
    expect(recall).toBeCloseTo(right / known.length, 5);
    await openTool(page, 'Tracks');
    return shown;
  }

  await page.goto('/?backend=wasm');
  await analyse(page, `>tRNA\n${TRNA}\n${FOLD}`);
  const usual = await compared();

  await page.getByRole('slider', { name: 'Pair threshold' }).fill('0.99');
  await expect(figure(page, 'Arc diagram')).toContainText('pairs over 0.99');
  expect((await compared()).length).toBeLessThan(usual.length);

  await button(page, 'Reset the threshold').click();
  await page.getByRole('searchbox', { name: 'Go to' }).fill('1-7');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Force', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Unpaired', exact: true }).click();
  await expect(figure(page, 'Arc diagram')).toContainText('with forced bases');
  const forced = await compared();
  expect(usual).toContain('0 71');
  expect(forced.filter((pair) => parseInt(pair) < 7)).toEqual([]);
});

test('the page asks which of two columns is the reactivity', async ({ page }) => {
  const rows = VALUES.map((value, k) => `${k + 1},${(1 - value).toFixed(2)},${value.toFixed(2)}`);
  await page.goto('/?backend=wasm');
  await analyse(page, `>tRNA\n${TRNA}`);
  await finished(page, ['Reactivity profile']);
  await drop(page, { 'probing.csv': ['position,apo,bound', ...rows].join('\n') });
  const question = page.getByRole('note').filter({ hasText: 'Which column' });
  await expect(button(question, 'apo')).toBeVisible();
  await button(question, 'bound').click();
  expect((await report(page, PROFILE)).spearman).toBeGreaterThan(0.3);
  await expect(question).toHaveCount(0);
});
