import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { readProject } from '../src/formats/project.ts';
import { globinGenBank } from '../test/genbank.ts';
import { largestGap } from '../test/sequences.ts';
import { button, downloaded, drop, finished, title, TRNA } from './app.ts';

const COMMAND = resolve(process.env.RIBOLENS_DIST ?? 'dist', 'cli/ribolens.mjs');

const node = (args: string[], input: string) =>
  JSON.parse(execFileSync(process.execPath, args, { input, stdio: 'pipe' }).toString());

const numbers = (value): number[] =>
  value.length
    ? [...value]
    : Object.keys(value)
        .sort()
        .flatMap((key) => numbers(value[key]));

for (const strand of ['+', '-'] as const) {
  test(`the page, the command and the library agree on a gene on the ${strand} strand`, async ({
    page,
  }) => {
    const text = globinGenBank(strand);
    await page.goto('./');
    await drop(page, { 'hbb.gb': text });
    await finished(page);
    const saved = readProject((await downloaded(page, button(page, 'Save project'))).text);

    const inCommand = node([COMMAND, 'predict', '-'], text);
    expect(node(['--import', 'tsx', 'test/libraryProgram.ts'], text)).toEqual(inCommand);

    const { results } = saved['project'];
    expect(results).toHaveLength(3);
    for (const { analysis, model, value } of results) {
      const [ours, theirs] =
        analysis === 'structure'
          ? [
              value.pairs.flatMap(({ i, j, p }) => [i + 1, j + 1, p]),
              inCommand.structure.pairs.flat(),
            ]
          : [numbers(value), numbers(inCommand[analysis])];
      expect(`${model.id}@${model.version}`).toBe(inCommand.models[analysis]);
      expect(ours).toHaveLength(theirs.length);
      expect(largestGap(ours, theirs)).toBeLessThan(1e-5);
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
