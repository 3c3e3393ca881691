import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { ribolens } from '../../../test/command.ts';
import { startEnsembl } from '../../../test/ensembl.ts';
import { startProxy } from '../../../test/proxy.ts';
import { lookUp } from '../../analysis/lookUp.ts';
import { readRecords } from '../../formats/read.ts';

const ensembl = await startEnsembl();
afterAll(ensembl.close);
afterEach(() => vi.unstubAllEnvs());

const lookup = (args: string[], input?: string) =>
  ribolens(['lookup', ...args, '--server', ensembl.url], input);
const essentials = ({ id, sequence, locus, transcripts }) => ({
  ...{ id, sequence },
  locus: [locus.chrom, locus.start, locus.end, locus.strand, locus.assembly],
  transcripts: transcripts
    .map(({ id, gene, geneId, aliases, tag, strand, exons, cds }) => ({
      id,
      gene,
      geneId,
      aliases,
      tag,
      strand,
      exons,
      cds,
    }))
    .sort((a, b) => a.id.localeCompare(b.id)),
});

test.each(['HBB', 'CAT', 'chr11:5225466-5227071(+)'])(
  "%s as GenBank reads back as the library's record",
  async (name) => {
    const { code, stdout } = await lookup([name]);
    const { records } = await lookUp(name, { server: ensembl.url });
    expect(code).toBe(0);
    expect(readRecords(stdout).records.map(essentials)).toEqual(records.map(essentials));
    expect(stdout).toMatch(/DEFINITION.*GRCh38[^]*RefSeq:NM_[^]*MANE Select/);
  },
);

test('a variant comes as its gene, whose FASTA header keeps the locus, and is spelled out', async () => {
  const { stdout, stderr } = await lookup(['rs900001', '--format', 'fasta']);
  expect(stdout).toMatch(/^>HBB chr11:5220466-5232071\(-\) GRCh38 HBB protein\n/);
  expect(readRecords(stdout).records[0].locus).toMatchObject({ start: 5220465, strand: '-' });
  expect(stderr).toContain('rs900001 C>T is chr11-5226929-C-T');
});

test('what is written scores a ClinVar name, and refuses one on a partial transcript', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'ribolens-lookup-'));
  const reference = join(folder, 'genes.gb');
  await writeFile(reference, (await lookup(['HBB, CAT'])).stdout);
  const { stdout } = await ribolens(
    ['variants', '--reference', reference, '--variants', '-'],
    'NM_000518.5(HBB):c.92+1G>A\nENST00000900004.1:c.5del\n',
  );
  await rm(folder, { recursive: true });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { chrom: 'chr11', pos: 5226929, ref: 'C', alt: 'T', assembly: 'GRCh38' },
    { error: expect.stringContaining('lacks the start codon') },
  ]);
});

test('a transcript that goes beyond a region is marked as partial', async () => {
  expect((await lookup(['7:750001-750100'])).stdout).toMatch(/mRNA +<5001\.\.>5100\n/);
});

test('a list from standard input is written as far as it is found', async () => {
  const { code, stdout, stderr } = await lookup(
    ['-', '--format', 'fasta', '--mature'],
    'HBB\nNOSUCH1\nmy favourite gene\n11-5226929-GG-T\nCAT\n',
  );
  expect(code).toBe(1);
  expect(stdout.match(/^>.*/gm)).toEqual([
    '>ENST00000335295.4 HBB mature RNA GRCh38',
    '>ENST00000900002.2 CAT mature RNA GRCh38',
  ]);
  expect(stderr).toMatch(/NOSUCH1: .*no gene[^]*favourite gene: This is not[^]*--assembly GRCh37/);
});

test.each([
  [['HBB', '--assembly', 'hg18'], /GRCh38 or GRCh37/],
  [['HBB', '--species', 'mouse', '--assembly', 'GRCh37'], /human only/],
  [['HBB', '--format', 'embl'], /genbank, fasta/],
  [[' '], /NAME is empty/],
])('%j is wrong usage, and sends nothing', async (args, message) => {
  ensembl.requests.length = 0;
  expect(await lookup(args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(ensembl.requests).toEqual([]);
});

test('a look-up goes through the proxy', async () => {
  const proxy = await startProxy(Number(new URL(ensembl.url).port));
  vi.stubEnv('http_proxy', proxy.host).stubEnv('no_proxy', '');
  expect((await lookup(['CAT'])).stdout).toMatch(/^LOCUS +CAT +7200 bp/);
  expect(proxy.tunnels).not.toEqual([]);
  proxy.close();
});
