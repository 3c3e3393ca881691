import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { ribolens } from '../../../test/command.ts';
import { fastaText, twoBit } from '../../../test/genomes.ts';
import {
  CHROMOSOME,
  DONOR,
  EXONS,
  gffRows,
  globinGtf,
  regionFasta,
  vcfOf,
} from '../../../test/globinGenome.ts';
import { describeProgress } from '../variants/report.ts';

const folder = mkdtempSync(join(tmpdir(), 'ribolens-genome-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const SEQUENCES = { chr2: CHROMOSOME.slice(0, 500), chr11: CHROMOSOME };
const fasta = file('genome.fa', fastaText(SEQUENCES));
const genome = file('genome.2bit', twoBit(SEQUENCES));
const gtf = file('genes.gtf.gz', gzipSync(globinGtf()));
const DESTROYED = ['chr11', 4664, 'C', 'T'];
const OUTSIDE = ['chr2', 100, CHROMOSOME[99], CHROMOSOME[99] === 'A' ? 'C' : 'A'];

const run = (reference, input, ...args) =>
  ribolens(['variants', '--reference', reference, '--variants', '-', ...args], input);

describe('variants on a genome', { timeout: 120_000 }, () => {
  test('gives what the same sequences give when they are read whole', async () => {
    const input = `NM_000518.5:c.92+1G>A\n${OUTSIDE.join('-')}\n11-4664-C-T\nchr3-5-A-C\nHBD:c.1A>G\nchr2-501-A-C`;
    const [sliced, whole] = [
      await run(genome, input, '--annotation', gtf),
      await run(fasta, input, '--annotation', gtf),
    ];
    expect(sliced.rows().slice(0, 3)).toEqual(whole.rows().slice(0, 3));
    expect(sliced.rows()).toMatchObject([
      {
        gene: 'HBB',
        transcript: 'NM_000518.5',
        strand: '-',
        loss: { position: DONOR },
        outcome: { text: expect.stringContaining('donor of exon 1 is lost') },
      },
      { genes: [], outcome: null },
      { chrom: '11', genes: [{ gene: 'HBB', loss: { position: DONOR } }] },
      { error: expect.stringContaining('no sequence chr3') },
      { error: expect.stringContaining('no transcript or gene HBD') },
      { error: expect.stringContaining('outside chr2') },
    ]);
  });

  test('reads both strands where no gene is known', async () => {
    const { rows, stderr } = await run(fasta, vcfOf([DESTROYED]));
    expect(rows()).toMatchObject([{ strand: '-', loss: { position: DONOR } }]);
    expect(stderr).toContain('both were read');
  });

  test('scores each gene on its own strand, and leads with the one that is named or changes most', async () => {
    const others =
      gffRows(
        'exon',
        [
          [4000, 4100],
          [4900, 5000],
        ],
        'gene_id "ANTI"; transcript_id "A.1";',
        '+',
      ) +
      gffRows(
        'exon',
        [
          [3000, 3100],
          [5500, 5600],
        ],
        'gene_id "THROUGH"; transcript_id "R.1";',
      );
    const input = 'gene,chrom,pos,ref,alt\n,11,4664,C,T\nANTI,11,4664,C,T\nHBD,11,4664,C,T';
    const [unnamed, named, wrong] = (
      await run(genome, input, '--annotation', file('three.gtf', others + globinGtf()))
    ).rows();
    expect(unnamed.genes.map(({ gene, strand }) => gene + strand)).toEqual([
      'HBB-',
      'THROUGH-',
      'ANTI+',
    ]);
    expect(unnamed).toMatchObject({ gene: 'HBB', loss: unnamed.genes[0].loss });
    expect(named).toMatchObject({ gene: 'ANTI', strand: '+', loss: unnamed.genes[2].loss });
    expect(wrong.warnings).toContainEqual(expect.stringContaining('names HBD'));
  });

  test('masks by the default transcript alone', async () => {
    const other = gffRows(
      'exon',
      [[4700, 4806], ...EXONS.slice(1)],
      'gene_id "HBB"; transcript_id "B.1"; tag "MANE_Select";',
    );
    const [row] = (
      await run(
        genome,
        vcfOf([DESTROYED]),
        '--mask',
        '--annotation',
        file('two.gtf', globinGtf() + other),
      )
    ).rows();
    expect(row.transcript).toBe('B.1');
    expect(row.loss.position).not.toBe(DONOR);
  });

  test('gives one answer for every spelling of a duplication, and the site is not lost', async () => {
    const copy = CHROMOSOME.slice(4529, 4538);
    const input = `chr11:g.4530_4538dup\nchr11-4538-${copy.at(-1)}-${copy.at(-1)}${copy}\nchr11-4530-${copy}-${copy}${copy}`;
    const rows = (await run(genome, input, '--annotation', gtf)).rows();
    const answers = rows.map(({ gain, loss, outcome }) => [
      gain.delta,
      gain.position,
      loss.delta,
      loss.position,
      outcome,
    ]);
    expect(answers.slice(1)).toEqual([answers[0], answers[0]]);
    expect(rows[0].loss.delta).toBeGreaterThan(-0.3);
  });

  test('counts what it passes over, and exits with 0', async () => {
    const vcf = vcfOf([
      OUTSIDE,
      ['chr11', 4600, CHROMOSOME[4599], '<NON_REF>', 'END=4663'],
      ['chr11', 4664, 'C', 'T,<NON_REF>'],
      ['chr11', 4700, CHROMOSOME[4699], CHROMOSOME[4699]],
    ]);
    const { code, rows, stderr } = await run(
      genome,
      vcf,
      '--annotation',
      gtf,
      '--genes-only',
      '--min-score',
      '0.1',
    );
    expect({ code, positions: rows().map(({ pos }) => pos) }).toEqual({
      code: 0,
      positions: [4664],
    });
    expect(stderr).toMatch(
      /2 symbolic alleles.*\n.*1 variant outside every gene.*\n1 variant scored under 0.1/,
    );
    expect(await run(genome, vcfOf([]), '--format', 'vcf')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/\tINFO\n$/),
    });
  });

  test('copies a long VCF in batches, under one header', async () => {
    const lines = Array.from({ length: 1200 }, () => OUTSIDE).with(700, DESTROYED);
    const { stdout } = await run(
      genome,
      gzipSync(vcfOf(lines)),
      '--annotation',
      gtf,
      '--genes-only',
      '--format',
      'vcf',
    );
    const body = stdout.slice(stdout.indexOf('#CHROM')).trim().split('\n').slice(1);
    expect(body.map((line) => line.includes('RIBOLENS='))).toEqual(
      lines.map((line) => line === DESTROYED),
    );
    expect(stdout).toContain('##contig=<ID=chr11>');
    expect(describeProgress(1000, 4000, 100)).toBe(
      'Scoring variants: 1,000 of 4,000, about 5 min left',
    );
  });

  test.each(['jsonl', 'csv', 'vcf'])('shards join into a single run, as %s', async (format) => {
    const unknown = ['chr9', 5, 'A', 'C'];
    const lines = Array.from({ length: 1100 }, () => OUTSIDE);
    const path = file(
      'long.vcf',
      vcfOf(lines.with(3, DESTROYED).with(600, unknown).with(1050, DESTROYED)),
    );
    const score = (...args) =>
      ribolens([
        'variants',
        '--reference',
        genome,
        '--variants',
        path,
        '--annotation',
        gtf,
        '--genes-only',
        '--format',
        format,
        ...args,
      ]);
    const shards = [];
    for (const number of [1, 2, 3, 4]) shards.push(await score('--shard', `${number}/4`));
    expect(shards.map(({ stdout }) => stdout).join('')).toBe((await score()).stdout);
    expect(shards.map(({ stdout }) => stdout.includes('HBB'))).toEqual([true, false, true, false]);
    expect(shards[1]).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Shard 2\/4 is finished.\n$/),
    });
  });

  test('refuses a shard that could not be joined', async () => {
    const list = ['--variants', file('list.txt', DESTROYED.join('-'))];
    for (const args of [
      [...list, '--shard', '3/2'],
      [...list, '--shard', '1/2', '--format', 'vcf'],
      ['--variants', '-', '--shard', '1/2'],
    ]) {
      expect(await ribolens(['variants', '--reference', genome, ...args], '')).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('--shard'),
      });
    }
  });

  test.each([
    [
      'another format',
      '#NAME\tCHROM\tSTRAND\tTX_START\nHBB\t11\t-\t3200\n',
      /not GTF, GFF3 or BED/,
    ],
    ['a broken row', globinGtf().replace('4312', '43x2'), /Line 2/],
    ['a cut download', gzipSync(globinGtf()).subarray(0, 60), /damaged|cut short/],
    [
      'another build',
      `#!genome-build GRCh38\n${globinGtf()}`,
      /of GRCh38, but the reference is GRCh37/,
    ],
  ])('stops at an annotation that is %s', async (_, content, message) => {
    const reference = file('region.fa', regionFasta(4001, 5000, 'NC_000011.9'));
    const { code, stdout, stderr } = await run(
      reference,
      vcfOf([DESTROYED]),
      '--annotation',
      file('bad', content),
    );
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(message);
  });

  test('warns that a spliced mRNA has no introns', async () => {
    const bases = CHROMOSOME.slice(0, 60);
    for (const content of [
      `>NM_000518.5\n${bases}`,
      `>V00497.1 Human mRNA for beta-globin\n${bases}`,
      `LOCUS       X 60 bp    mRNA    linear\nORIGIN\n 1 ${bases}\n//\n`,
    ]) {
      expect((await run(file('mrna', content), '30del')).stderr).toContain('spliced mRNA');
    }
  });
});

const hasTools = ['bcftools', 'tabix'].every((tool) => !spawnSync(tool, ['--version']).error);

describe.skipIf(!hasTools)('the VCF, in bcftools and tabix', { timeout: 120_000 }, () => {
  const bcftools = (...args) => {
    const { status, stdout, stderr } = spawnSync('bcftools', args, { encoding: 'utf8' });
    expect({ status, complaints: stderr.match(/^\[[EW].*/gm) }).toEqual({
      status: 0,
      complaints: null,
    });
    return stdout;
  };

  test('splits by allele', async () => {
    const vcf = vcfOf([['chr11', 4664, 'C', 'T,<DEL>,G', 'DP=3;SOMATIC']]);
    const { stdout } = await run(genome, vcf, '--annotation', gtf, '--format', 'vcf');
    const split = file('split.vcf', bcftools('norm', '-m-', file('copy.vcf', stdout)));
    const fields = bcftools('query', '-f', '%ALT %Pangolin %RIBOLENS\n', split).trim().split('\n');
    const scored = (alt) =>
      expect.stringMatching(
        `^${alt} HBB\\|[^,]+\\|1:-0\\.\\d\\d\\|Warnings:[^,]* ribolens-splice@\\d+\\|HBB\\|HBB\\|NM_000518.5\\|-\\|[^,]+\\|${DONOR}\\|[a-z-]+\\|[^,]+$`,
      );
    expect(fields).toEqual([scored('T'), '<DEL> . .', scored('G')]);
  });

  test('is sorted and can be indexed, when it is made from a list', async () => {
    const input = `HBB:c.92+1G>A\n${OUTSIDE.join('-')}\n11:g.4400del`;
    const path = file(
      'new.vcf',
      (await run(genome, input, '--annotation', gtf, '--format', 'vcf')).stdout,
    );
    bcftools(
      'norm',
      '--check-ref',
      'e',
      '-f',
      file('copy.fa', fastaText(SEQUENCES)),
      '-Oz',
      '-o',
      `${path}.gz`,
      path,
    );
    execFileSync('tabix', ['-p', 'vcf', `${path}.gz`]);
    expect(execFileSync('tabix', [`${path}.gz`, 'chr11:4300-4700'], { encoding: 'utf8' })).toMatch(
      /^chr11\t439\d\t.*\nchr11\t4664\t.*\n$/,
    );
  });
});
