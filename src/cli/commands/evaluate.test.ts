import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { ribolens } from '../../../test/command.ts';
import { hasReference, referencePath } from '../../../test/reference.ts';

vi.setConfig({ testTimeout: 120_000 });

const HAIRPIN = 'GGGGCGCAAAAGCGCCCCAUAUACG';
const folder = mkdtempSync(join(tmpdir(), 'ribolens-'));
const reference = join(folder, 'hairpin.fa');
writeFileSync(reference, `>hairpin\n${HAIRPIN}\n`);
afterAll(() => rmSync(folder, { recursive: true }));

const evaluate = (analysis, input, ...flags) =>
  ribolens(['evaluate', '-', '--analysis', analysis, ...flags], input);

test('the error is that of predict’s values against the clipped labels', async () => {
  const [{ reactivity }] = (
    await ribolens(['predict', reference, '--analysis', 'reactivity'])
  ).rows();
  const labels = [...HAIRPIN].map((_, at) => (at < 5 ? null : at % 2 ? 3 : -1));
  const row = { id: 'hairpin', probe: 'DMS', sequence: HAIRPIN, reactivity: labels };
  const { code, rows } = await evaluate('reactivity', JSON.stringify(row));
  const errors = reactivity.DMS.map((value, at) => (at % 2 ? 1 - value : value)).slice(5);
  expect(code).toBe(0);
  expect(rows()).toHaveLength(1);
  expect(rows()[0].mae).toBeCloseTo(errors.reduce((a, b) => a + b) / 20, 3);
  expect(rows()[0].probes.DMS.bases).toBe(20);
});

test('a profile with no sequence needs a reference, and an offset if it is too long', async () => {
  const shape = Array.from({ length: 30 }, (_, k) => `${k + 1} 0.${k}`).join('\n');
  const alone = await evaluate('reactivity', shape);
  expect(alone).toMatchObject({ code: 1, stdout: '' });
  expect(alone.stderr).toContain('--reference');
  const unplaced = await evaluate('reactivity', shape, '--reference', reference);
  expect(unplaced.stderr).toMatch(/30 positions.*25 bases/);
  const placed = await evaluate('reactivity', shape, '--reference', reference, '--offset', '-8');
  expect(placed.rows()[0].bases).toBe(22);
});

test('a bad record is named, and the rest are scored', async () => {
  const input = `>good\n${HAIRPIN}\n(((((((....))))))).......\n>bad\nGGGAAACCC\n(((...)).\n`;
  const { code, rows } = await evaluate('structure', input, '--model', 'ribolens-fold');
  expect(code).toBe(1);
  expect(rows()[0]).toMatchObject({ f1: 1, measurements: 1, pseudoknot_f1: null });
  expect(rows()[0].errors[0]).toContain('bad');
});

test('BED exons are scored on their own strand', async () => {
  const bed = 'hairpin\t0\t25\tt\t0\t-\t0\t25\t0\t2\t5,5\t0,20\n';
  const { rows } = await evaluate('splice', bed, '--reference', reference);
  expect(rows()[0]).toMatchObject({ sites: 2, bases: 25, records: [{ strand: '-' }] });
});

test('a file of the wrong kind names the analysis that it suits', async () => {
  const { code, stderr } = await evaluate('splice', 'GGGAAACCC\n(((...)))\n');
  expect(code).toBe(1);
  expect(stderr).toContain('It suits --analysis structure');
});

test.each([[[]], [['--analysis', 'embedding']], [['--analysis', 'splice', '--probe', 'DMS']]])(
  'the flags %j are wrong usage',
  async (flags) => expect((await ribolens(['evaluate', '-', ...flags])).code).toBe(2),
);

test.skipIf(!hasReference).each([
  ['DMS_TPP_profile.txt', 'reactivity', 'spearman'],
  ['TRNAPH_DCP_RENORM.rdat', 'reactivity', 'spearman'],
  ['spotrna_1a60_A.ct', 'structure', 'f1'],
])('%s agrees with the %s prediction', async (file, analysis, name) => {
  const path = referencePath('formats', file);
  const { code, rows } = await ribolens(['evaluate', path, '--analysis', analysis]);
  expect(code).toBe(0);
  expect(rows()[0].records[0][name]).toBeGreaterThan(0.3);
});
