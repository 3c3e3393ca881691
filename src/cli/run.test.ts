import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { ribolens } from '../../test/command.ts';
import { seededSequence } from '../../test/sequences.ts';
import { fromDotBracket } from '../bio/dotBracket.ts';
import { TISSUES } from '../bio/tracks.ts';

const HAIRPIN = 'GGGGCGCAGCUUCGGCUGCGCCCC';
const PROTEIN = 'MVHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVYPWTQRFFESFGDLS';

test('--version and --help go to standard output', async () => {
  expect(await ribolens(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect((await ribolens(['--help'])).stdout).toMatch(/serve[^]*inspect FILE[^]*predict FILE/);
  expect((await ribolens(['predict', '-h'])).stdout).toContain('--strand +|-');
});

test.each([
  ['fold x.fa', 'no command "fold"'],
  ['toString', 'no command'],
  ['inspect', 'FILE is missing'],
  ['inspect a b', 'too many'],
  ['predict - --fast', 'no option --fast'],
  ['predict - --model', 'needs a value'],
  ['predict - --model --strand +', 'needs a value'],
  ['predict - --model nothing', 'ribolens-splice'],
  ['predict - --analysis colour', 'reactivity'],
  ['predict - --analysis splice --model ribolens-fold', 'leaves that out'],
  ['predict - --model ribolens-fold --model ribolens-structure', 'name one'],
  ['predict - --strand both', '--strand'],
  ['predict - --format pdf', '--format'],
  ['predict - --weights no/such/folder', 'takes a folder'],
  ['--port 70000', '--port'],
])('"ribolens %s" is wrong usage', async (line, reason) => {
  const { code, stdout, stderr } = await ribolens(line.split(' '), HAIRPIN);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(reason);
});

describe('inspect', () => {
  test('writes a line a record from gzipped standard input', async () => {
    const { code, rows } = await ribolens(['inspect', '-'], gzipSync('>a x\nacgu\n>b\nACGTYMn\n'));
    expect(code).toBe(0);
    expect(rows()).toEqual([
      { id: 'a', length: 4, sequence: 'ACGU', warnings: [] },
      { id: 'b', length: 7, sequence: 'ACGTNNN', warnings: [expect.stringContaining('N')] },
    ]);
  });

  test('writes the good records, and exits 1, when one is bad', async () => {
    const fasta = `>a\nACGU\n>b\n${PROTEIN}\n>c\nGGCC\n`;
    const { code, rows, stderr } = await ribolens(['inspect', '-'], fasta);
    expect(code).toBe(1);
    expect(rows().map(({ id }) => id)).toEqual(['a', 'c']);
    expect(stderr).toMatch(/line \d.*protein/i);
  });

  test.each([
    ['no-such-file.fa', 'no such file'],
    ['.', 'a folder'],
    ['-', 'empty'],
  ])('exits 1 on %s', async (path, reason) => {
    const { code, stdout, stderr } = await ribolens(['inspect', path]);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain(reason);
  });
});

describe('predict', () => {
  test('gives three analyses by default, with positions from 1', async () => {
    const { code, rows } = await ribolens(['predict', '-'], `>hairpin\n${HAIRPIN}`);
    const [{ reactivity, structure, splice, models, ...rest }] = rows();
    expect(code).toBe(0);
    expect(rest).toEqual({
      id: 'hairpin',
      length: 24,
      sequence: HAIRPIN,
      warnings: [expect.any(String)],
    });
    expect(Object.keys(models)).toEqual(['reactivity', 'structure', 'splice']);
    expect(models.splice).toMatch(/^ribolens-splice@\d/);

    const tissues = TISSUES.flatMap((tissue) => [splice.score[tissue], splice.usage[tissue]]);
    for (const track of [reactivity['2A3'], reactivity.DMS, ...tissues]) {
      expect(track.filter((value) => value !== null && value >= 0 && value <= 1)).toHaveLength(24);
    }
    expect(structure.pairs).toContainEqual([3, 22, expect.any(Number)]);
    expect(structure.pairs.map(([i, j]) => ({ i: i - 1, j: j - 1 }))).toEqual(
      fromDotBracket(structure.dotBracket),
    );
  });

  test('runs only the analysis of a model that is named alone', async () => {
    const { rows } = await ribolens(['predict', '-', '--model', 'ribolens-fold'], HAIRPIN);
    expect(rows()[0].models).toEqual({ structure: expect.stringMatching(/^ribolens-fold@/) });
  });

  test('takes "--strand -"', async () => {
    const heart = async (sequence, strand) => {
      const args = ['predict', '--analysis=splice', '--strand', strand, '-'];
      return (await ribolens(args, sequence)).rows()[0].splice.score.heart;
    };
    expect(await heart('ACTTACCTGGG', '-')).toEqual((await heart('CCCAGGTAAGT', '+')).reverse());
  });

  test('keeps what it can of a record that is over a limit, and exits 1', async () => {
    const fasta = `>long\n${seededSequence(30_001)}\n>short\n${HAIRPIN}\n`;
    const args = ['predict', '-', '--analysis', 'reactivity,splice'];
    const { code, rows, stderr } = await ribolens(args, fasta);
    expect(code).toBe(1);
    expect(stderr).toContain('error: long: Reactivity takes up to 30,000 nt');
    expect(rows().map(({ id, models }) => [id, ...Object.keys(models)])).toEqual([
      ['long', 'splice'],
      ['short', 'reactivity', 'splice'],
    ]);
    expect(rows()[0].warnings.join()).toContain('30,000 nt');
  });
});
