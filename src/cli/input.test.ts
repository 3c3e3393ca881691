import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ribolens } from '../../test/command.ts';

const file = (name: string) => `test/files/${name}`;

it('joins bare lines with a warning that names the flag which keeps them apart', async () => {
  const lengths = ({ rows }) => rows().map(({ length }) => length);
  const joined = await ribolens(['inspect', file('guides_column.txt')]);
  expect(lengths(joined)).toEqual([60]);
  expect(joined.stderr).toContain('--separate-lines');
  const apart = await ribolens(['inspect', file('guides_column.txt'), '--separate-lines']);
  expect(lengths(apart)).toEqual([20, 20, 20]);
});

it('asks for --column where two could be the reactivity, and scores the chosen one', async () => {
  const flags = ['--analysis', 'reactivity', '--reference', file('ref.fa')];
  const rows = readFileSync(file('good.shape'), 'utf8').replace(/^(\d+) /gm, '$1 0.$1 ');
  const table = `position apo bound\n${rows}`;
  expect(await ribolens(['evaluate', '-', ...flags], table)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"apo", "bound". Choose one with --column.'),
  });
  const [{ spearman, mae }] = (await ribolens(['evaluate', file('good.shape'), ...flags])).rows();
  for (const column of ['bound', '3']) {
    const chosen = await ribolens(['evaluate', '-', ...flags, '--column', column], table);
    expect(chosen.rows()).toMatchObject([{ spearman, mae, bases: 41 }]);
  }
}, 60_000);
