import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ribolens } from '../../../test/command.ts';
import { globinGenBank } from '../../../test/genbank.ts';
import { largestGap } from '../../../test/sequences.ts';

const HAIRPIN = 'GGGGCGCAGCUUCGGCUGCGCCCC';
const folder = mkdtempSync(join(tmpdir(), 'ribolens-predict-'));
afterAll(() => rmSync(folder, { recursive: true }));
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const run = (analysis, input, ...flags) =>
  ribolens(['predict', '-', '--analysis', analysis, ...flags], input);
const row = async (analysis, input, ...flags) => (await run(analysis, input, ...flags)).rows()[0];
const fold = async (...flags) => (await row('structure', HAIRPIN, ...flags)).structure;

test('a gene on the minus strand is read on that strand, with a note', async () => {
  const [plus, minus] = [
    await row('splice', globinGenBank('+')),
    await row('splice', globinGenBank('-')),
  ];
  expect(minus.splice.score.heart).toEqual(plus.splice.score.heart.toReversed());
  expect(minus.warnings.join()).toContain('on the minus strand');
  const forced = await row('splice', globinGenBank('-'), '--strand', '+');
  expect(forced.splice.score.heart).not.toEqual(minus.splice.score.heart);
  const bed = await run('splice', globinGenBank('-'), '--format', 'bed');
  expect(bed.stdout).toMatch(/\t-\n$/);
});

test.each(['+', '-'] as const)(
  'a region is spliced in its context on the %s strand',
  async (strand) => {
    const whole = await row('splice', globinGenBank(strand));
    const part = await row('splice', globinGenBank(strand), '--region', '301-1,500');
    expect(part).toMatchObject({ region: [301, 1500], sequence: whole.sequence.slice(300, 1500) });
    expect(
      largestGap(part.splice.score.brain, whole.splice.score.brain.slice(300, 1500)),
    ).toBeLessThan(1e-5);
  },
);

test('a region is folded alone, and forced bases count along the whole record', async () => {
  const part = await row(
    'structure',
    `AAAAA${HAIRPIN}AA`,
    '--region',
    '6-29',
    '--constraint',
    'unpaired=6-7',
  );
  expect(part.structure).toEqual(await fold('--constraint', 'unpaired=1-2'));
});

test('forced bases are read as symbols, as lists or from a file', async () => {
  const symbols = 'xxxx'.padEnd(HAIRPIN.length, '.');
  const forced = await row('structure', HAIRPIN, '--constraint', symbols);
  expect(forced.structure.dotBracket).toBe('....((((((....))))))....');
  expect(forced.models.structure).toMatch(/^ribolens-fold@/);
  expect(await fold('--constraint', 'unpaired:1-3,4')).toEqual(forced.structure);
  expect(await fold('--constraint', file('a.txt', `>a\n${HAIRPIN}\n${symbols}\n`))).toEqual(
    forced.structure,
  );
});

test('the threshold decides which pairs are called', async () => {
  const { pairs } = await fold();
  const lowest = Math.min(...pairs.map(([, , p]) => p));
  const strict = await fold('--threshold', String(lowest + 1e-5));
  expect(strict.pairs).toEqual(pairs.filter(([, , p]) => p > lowest + 1e-5));
});

test('reactive bases are drawn out of their pairs', async () => {
  const shape = file(
    'a.shape',
    [...HAIRPIN].map((_, k) => `${k + 1} ${k < 4 ? 5 : -999}\n`).join(''),
  );
  expect((await fold('--guide', shape, '--strength', '4')).dotBracket).toMatch(/^\.{4}\(/);
  expect((await fold('--guide', shape, '--strength', '0')).dotBracket).toMatch(/^\({4}/);
});

test('a scan gives what its variants give', async () => {
  const reference = file('hbb.gb', globinGenBank('-'));
  const scan = (await ribolens(['scan', reference, '--region', '1663-1664'])).rows();
  const list = scan.map(({ pos, ref, alt }) => `${pos}${ref}>${alt}`).join('\n');
  const variants = (
    await ribolens(['variants', '--reference', reference, '--variants', '-'], list)
  ).rows();
  expect(scan).toHaveLength(6);
  expect(
    largestGap(
      scan.map(({ loss }) => loss.delta),
      variants.map(({ loss }) => loss.delta),
    ),
  ).toBeLessThan(1e-4);
  expect(scan[0].strand).toBe('-');
});

test("mutate-and-map gives each mutant's reactivity minus the original's", async () => {
  const [map] = (await ribolens(['mutate-and-map', '-', '--region', '3-11'], 'AAGGGAAACCC')).rows();
  const [before, after] = [
    await row('reactivity', 'GGGAAACCC'),
    await row('reactivity', 'GCGAAACCC'),
  ];
  const change = after.reactivity.DMS.map((value, k) => value - before.reactivity.DMS[k]);
  expect(map.mutants[1]).toBe('G4C');
  expect(largestGap(map.changes.DMS[1], change)).toBeLessThan(1e-5);
});

test('--span keeps partners within it, and says so', async () => {
  const stem = `GGGGCGCGGC${'A'.repeat(20)}GCCGCGCCCC`;
  const widest = ({ structure }) => Math.max(0, ...structure.pairs.map(([i, j]) => j - i));
  expect(widest(await row('structure', stem))).toBe(39);
  const narrow = await row('structure', stem, '--span', '30');
  expect(widest(narrow)).toBeLessThanOrEqual(30);
  expect(narrow.warnings.join()).toContain('within 30 nt');
});

test.each([
  ['predict', '--region', 'abc'],
  ['predict', '--region', '9-3'],
  ['predict', '--region', '0-3'],
  ['predict', '--region', '5-900'],
  ['predict', '--threshold', '1.5'],
  ['predict', '--threshold', '0.5', '--analysis', 'splice'],
  ['predict', '--span', '9'],
  ['predict', '--span', '1e2'],
  ['predict', '--span', '50', '--analysis', 'splice'],
  ['evaluate', '--span', '50', '--analysis', 'reactivity'],
  ['predict', '--constraint', 'xx..'],
  ['predict', '--constraint', '((((................))))'],
  ['predict', '--constraint', 'paired=3,unpaired=3'],
  ['predict', '--constraint', 'paired=99'],
  ['predict', '--constraint', 'paired=3', '--model', 'ribolens-structure'],
  ['predict', '--guide', 'no-such-file'],
  ['predict', '--strength', '2'],
  ['scan', '--region', '5-900'],
  ['scan', '--distance', 'far', '--region', '1-2'],
  ['mutate-and-map', '--probe', 'NMIA'],
])('%s %s %s is wrong usage, and the flag is named', async (command, flag, ...rest) => {
  const { code, stdout, stderr } = await ribolens([command, '-', flag, ...rest], HAIRPIN);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(flag);
});
