import { expect, test, type Page } from '@playwright/test';
import { figure } from './app.ts';
import { CLOVERLEAF, GENE, openFixed, PSEUDOKNOT, type Fixed } from './fixedResults.ts';

const SIZES = {
  'Arc diagram': [720, 160],
  'Reactivity profile': [720, 140],
  'Splice tracks': [720, 180],
  '2D drawing': [400, 320],
  'Contact map': [300, 280],
};
type Name = keyof typeof SIZES;

/** Fonts differ between machines, so each text is drawn as a bar of its place, colour and length. */
function drawTextAsBars() {
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const size = Number(/([\d.]+)px/.exec(this.font)[1]);
    const width = 0.5 * size * text.length;
    const before = { center: 0.5, end: 1 }[this.textAlign] ?? 0;
    this.fillRect(x - before * width, y - 0.6 * size, width, 0.5 * size);
  };
}

/** The canvas alone and at a set size, since the text around it decides its room on the page. */
async function pixelsOf(page: Page, name: Name) {
  const [width, height] = SIZES[name];
  const canvas = figure(page, name).locator('canvas');
  await canvas.evaluate(
    ({ parentElement }, size) => {
      Object.assign(parentElement.style, { flex: 'none', ...size });
    },
    { width: `${width}px`, height: `${height}px` },
  );
  await expect(canvas).toHaveAttribute('width', String(width));
  await expect(canvas).toHaveAttribute('height', String(height));
  const url = await canvas.evaluate((drawn: HTMLCanvasElement) => {
    const copy = drawn.cloneNode() as HTMLCanvasElement;
    const context = copy.getContext('2d');
    context.fillStyle = getComputedStyle(drawn).getPropertyValue('--viz-background');
    context.fillRect(0, 0, copy.width, copy.height);
    context.drawImage(drawn, 0, 0);
    return copy.toDataURL();
  });
  return Buffer.from(url.split(',')[1], 'base64');
}

const OPENED: Fixed = {
  id: 'mutant',
  sequence: `${CLOVERLEAF.sequence.slice(0, 10)}GA${CLOVERLEAF.sequence.slice(12)}`,
  brackets: `(((((((.......((.....))..${CLOVERLEAF.brackets.slice(25)}`,
  sites: { 44: [0.6, 0.5, 0.55, 0.7] },
};

const ALL = Object.keys(SIZES) as Name[];
const CASES: [string, 'light' | 'dark', Fixed[], Name[]][] = [
  ['trna', 'light', [CLOVERLEAF], ALL.filter((name) => name !== 'Splice tracks')],
  ['pseudoknot', 'dark', [PSEUDOKNOT], ['Arc diagram', '2D drawing']],
  ['gene', 'light', [GENE], ALL],
  ['comparison', 'light', [CLOVERLEAF, OPENED], ALL],
];

for (const [label, colorScheme, records, names] of CASES) {
  test(`the figures look as they did: ${label}`, async ({ page }) => {
    await page.addInitScript(drawTextAsBars);
    await page.setViewportSize({ width: 1920, height: 1080 });
    await page.emulateMedia({ colorScheme });
    await openFixed(page, ...records);
    if (records.length > 1) await expect(figure(page, '2D drawing')).toContainText('Gained');
    for (const name of names) {
      const file = `${label}-${name.toLowerCase().replace(' ', '-')}.png`;
      // Room for another release's anti-aliasing, and less than one arc or bar.
      expect.soft(await pixelsOf(page, name)).toMatchSnapshot(file, { maxDiffPixels: 30 });
    }
  });
}
