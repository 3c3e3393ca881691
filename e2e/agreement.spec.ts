import { expect, test } from '@playwright/test';
import * as library from '../src/index.ts';
import { readProject } from '../src/formats/project.ts';
import { ribolens } from '../test/command.ts';
import { globinGenBank } from '../test/genbank.ts';
import { largestGap } from '../test/sequences.ts';
import { button, downloaded, drop, finished, title, TRNA } from './app.ts';

const numbers = (value): number[] =>
  typeof value === 'object'
    ? Object.keys(value)
        .sort()
        .flatMap((key) => numbers(value[key]))
    : typeof value === 'number'
      ? [value]
      : [];

for (const strand of ['+', '-'] as const) {
  test(`the page, the command and the library agree on a gene on the ${strand} strand`, async ({
    page,
  }) => {
    const text = globinGenBank(strand);
    await page.goto('./');
    await drop(page, { 'hbb.gb': text });
    await finished(page);
    const saved = readProject((await downloaded(page, button(page, 'Save project'))).text);
    const [record] = library.readRecords(text).records;
    const inPage = library.toPrediction(record, saved['project'].results);
    const [inCommand] = (await ribolens(['predict', '-'], text)).rows();

    const models = library.openModels();
    for (const analysis of ['reactivity', 'structure', 'splice'] as const) {
      const inLibrary = library.toPrediction(record, [
        await library.analyse(models, { analysis, record }),
      ]);
      expect(inLibrary[analysis]).toEqual(inCommand[analysis]);
      expect(inPage.models[analysis]).toBe(inCommand.models[analysis]);
      expect(largestGap(numbers(inPage[analysis]), numbers(inCommand[analysis]))).toBeLessThan(
        1e-5,
      );
    }
  });
}

test('a dropped file goes to the reader that takes it', async ({ page }) => {
  await page.goto('./');
  await drop(page, { 'a.csv': `gene,start,RefSeq,alt_name,RNA\nPhe,1,none,tRNA,${TRNA}\n` });
  await expect(title(page)).toHaveText('Phe');
  await drop(page, {
    'b.csv': `position,DMS\n${[...TRNA].map((_, k) => `${k + 1},${k % 3}`).join('\n')}`,
  });
  await finished(page, ['Measured and predicted reactivity']);
  await drop(page, { 'c.txt': 'Phe:5 A>G\nPhe:6 T>G\n' });
  await expect(page.getByText('2 variants from c.txt')).toBeVisible();
});
