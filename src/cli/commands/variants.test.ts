import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { ribolens } from '../../../test/command.ts';
import { hasReference, referencePath, referenceText } from '../../../test/reference.ts';
import { seededSequence } from '../../../test/sequences.ts';

const folder = mkdtempSync(join(tmpdir(), 'ribolens-variants-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

// The exon ends at 1,103, before the GT.
const GENE = `${seededSequence(100)}CAGGTAAGT${seededSequence(91, 2)}`;
const reference = file('gene.fa', `>chr1:1001-1200\n${GENE}\n`);
const exons = file('exons.bed', 'chr1\t1050\t1195\tgene\t0\t+\t1050\t1195\t0\t2\t53,15\t0,130\n');
const variants = (input, ...args) =>
  ribolens(['variants', '--reference', reference, '--variants', '-', ...args], input);

test('writes a row a variant in input order, and goes on past a wrong REF', async () => {
  const { code, rows, stderr } = await variants('chr1-1105-T-C\nchr1-1104-C-A\n104G>A\n104G>G\n');
  expect(code).toBe(1);
  expect(stderr).toMatch(/Line 2: .*REF is C, but the reference has G/);
  expect(rows()).toMatchObject([
    { chrom: 'chr1', pos: 1105, ref: 'T', alt: 'C', loss: { offset: -2, position: 1103 } },
    { input: 'chr1-1104-C-A', error: expect.stringContaining('other strand') },
    { pos: 1104, loss: { offset: -1 }, tissues: { brain: { loss: { offset: -1 } } } },
    { gain: { offset: null, delta: 0 }, loss: { offset: null, delta: 0 } },
  ]);
});

test('masks by an annotation, which leaves losses only at exon ends', async () => {
  const args = ['--distance', '5', '--annotation', exons];
  const input = `104G>A\n150${GENE[149]}>${GENE[149] === 'G' ? 'T' : 'G'}\n`;
  const [plain, masked] = [
    await variants(input, ...args),
    await variants(input, '--mask', ...args),
  ];
  expect(masked.rows()[0]).toMatchObject({ masked: true, loss: plain.rows()[0].loss });
  expect(plain.rows()[1].loss.offset).not.toBeNull();
  expect(masked.rows()[1].loss.offset).toBeNull();
});

test('annotates a gzipped, multi-allelic VCF, or writes it as CSV', async () => {
  const header = '##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n';
  const vcf = gzipSync(`${header}1\t1104\trs1\tG\tA,C\t.\t.\tDP=9\n`);
  const { code, stdout } = await variants(vcf, '--format', 'vcf');
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /\tDP=9;Pangolin=(?:1\|[^|]+\|-1:-0\.\d\d\|Warnings:[^,;]*,?){2};RIBOLENS=/,
  );
  const lines = (await variants(vcf, '--format', 'csv')).stdout.trim().split('\n');
  expect(lines.map((line) => line.split(',').slice(1, 6).join())).toEqual([
    'id,chrom,pos,ref,alt',
    'rs1,1,1104,G,A',
    'rs1,1,1104,G,C',
  ]);
});

test.each([
  ['--mask', 'needs exons'],
  ['--mask=no', 'takes no value'],
  ['--distance 5001', '--distance'],
  ['--model ribolens-fold', 'pangolin'],
  ['--annotation -', 'standard input'],
])('%s is wrong usage', async (line, reason) => {
  const { code, stdout, stderr } = await variants('104G>A', ...line.split(' '));
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(reason);
});

test.skipIf(!hasReference)("gives Pangolin's own numbers on the minus strand", async () => {
  const all = JSON.parse(referenceText('golden/pangolin_variants.json'));
  const golden = [all[2], all.at(-1)];
  const { code, rows } = await variants(
    `CHROM,POS,REF,ALT\n${golden.map((v) => [v.chrom, v.pos, v.ref, v.alt]).join('\n')}`,
    ...['--reference', referencePath('data/splice/BRCA1_region_GRCh37.fa'), '--strand', '-'],
    ...['--model', 'pangolin', '--weights', referencePath('weights')],
  );
  const near = ({ offset, delta }) => ({ offset, delta: expect.closeTo(delta, 4) });
  expect(code).toBe(0);
  expect(rows()).toMatchObject(
    golden.map(({ chrom, pos, ref, alt, gain, loss }) => ({
      ...{ chrom, pos, ref, alt },
      ...{ gain: near(gain), loss: near(loss) },
    })),
  );
});
