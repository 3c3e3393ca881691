import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ribolens } from '../../test/command.ts';
import { areBases, mayBeBases, parseName, parseNames } from './names.ts';
import { readRecords } from './read.ts';

const NAMES = {
  symbol: `BRCA1 brca1 Trp53 HBB ATM DMD KRAS GATA1 ACTA2 U6 U2AF1 CACNA1C CACNA1C-AS1 CACNA2D1
    C9orf72 HLA-DRB1 NKX2-1 MT-CO1 mTOR C4A CSGALNACT1 AC004556.1 1700012B07Rik`,
  ensembl: 'ENSG00000244734 ENST00000335295.4 ensmust00000023934',
  refseq: 'NM_000518.5 NR_003286 xm_011520000.2',
  rs: 'rs334 RS80357906',
  region: 'chr11:5,225,464-5,227,071 11:5225464..5227071:-1 chrX:100–200(+) chr11:5227002',
  variant: 'NM_000518.5(HBB):c.92+1G>A HBB:c.20A>T chr11-5227002-T-A NC_000011.10:g.5227002T>A',
  unsupported: 'NP_000509.1 VCV000015333.5 NG_000007.3 HBB:p.Glu7Val chr1:200-100',
};
const CASES = Object.entries(NAMES).flatMap(([kind, list]) =>
  list.split(/\s+/).map((text) => [text, kind]),
);

describe('names', () => {
  it.each(CASES)('%s is a %s, and never bases', (text, kind) => {
    expect(parseName(text)?.kind).toBe(kind);
    const { records, problems } = readRecords(`\ufeff ${text}\r\n`);
    expect(records).toEqual([]);
    expect(problems[0].message).toMatch(/not a sequence\. Look it up/);
  });

  it.each([
    ['BRCA1.', { id: 'BRCA1' }],
    ["'BRCA1'", { id: 'BRCA1' }],
    ['1. BRCA1\n2. ATM', { id: 'BRCA1' }],
    ['rs 334', { id: 'rs334' }],
    ['NM 000518', { id: 'NM_000518' }],
    ['NM_000518.5(HBB)', { id: 'NM_000518.5' }],
    ['HBB (NM_000518.5)', { id: 'NM_000518.5' }],
    ['hg19 chr11:100-200', { chrom: 'chr11', assembly: 'GRCh37' }],
    ['chr11:100-200 (-), GRCh37', { strand: '-', assembly: 'GRCh37' }],
    ['chr11:100-200 (GRCh38)', { end: 200, assembly: 'GRCh38' }],
    ['human BRCA1', { reason: expect.stringContaining('alone') }],
    ['Gata1 rat', { reason: expect.stringContaining('alone') }],
    ['BRCA 1', { reason: expect.stringContaining('alone') }],
    ['HGNC:4827', { reason: expect.stringContaining('symbol') }],
    ['HBB IVS1+1G>A', { reason: expect.stringContaining('legacy') }],
    ['BRCA1 p.Arg71Gly', { reason: expect.stringContaining('protein') }],
  ])('%j is a name as people type it, and never bases', (text, name) => {
    expect(parseNames(text)[0]).toMatchObject(name);
    expect(readRecords(text).records).toEqual([]);
  });

  it('gives a region 0-based and half-open', () => {
    expect(parseName('chr11: 5,225,464 - 5,227,071 (-)')).toMatchObject({
      chrom: 'chr11',
      start: 5225463,
      end: 5227071,
      strand: '-',
    });
  });

  it.each([
    ['BRCA1, TP53; CAT', 3],
    ['BRCA1 TP53\tHBB', 3],
    ['Gene\r\n"BRCA1"\r\n\r\n# a comment\r\nTTN,', 2],
    ['rs334,rs123,chr11:5,225,464-5,227,071,17-41276135-T-C', 4],
    ['NM_000518.5(HBB):c.20A>T (p.Glu7Val)\n11 5227002 T A', 2],
  ])('finds the list in %j', (text, length) => {
    expect(parseNames(text)).toHaveLength(length);
    expect(readRecords(text).records).toEqual([]);
  });

  it.each(['CAT', 'TTN', 'acan'])('%s is a name and a sequence', (text) => {
    expect(areBases(parseNames(text))).toBe(true);
    expect(readRecords(text).records[0].sequence).toBe(text.toUpperCase());
  });

  it.each([
    'GGGAAACCC',
    'ACGURACGU',
    'ACGUAC-GU',
    'AUG GCN RCA UUU',
    'GGm6ACU',
    'rGrGrA',
    '1 acgtacgtac gt',
    '>BRCA1\nATM',
    'wt GGGAAACCC',
    'human GGGAAACCC',
    'ACGURACGU 9',
    'id,sequence\nwt,ACGU',
    'MVHLTPEEKSAVTALWGKV',
    'my favourite gene',
    'chr11\t5225464\t5227071',
  ])('%j holds no names', (text) => expect(parseNames(text)).toBeUndefined());

  it('never takes bases for a name, however they are spaced', () => {
    const words = fc.array(fc.stringMatching(/^[ACGTUacgtu]{1,12}$/), { minLength: 1 });
    fc.assert(
      fc.property(words, fc.constantFrom(' ', '\n'), (parts, gap) => {
        const names = parseNames(parts.join(gap));
        expect(!names || areBases(names)).toBe(true);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('the command refuses a name that is piped to it', async () => {
    const { code, stdout, stderr } = await ribolens(['predict', '-'], 'BRCA1\n');
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/"BRCA1" looks like a gene symbol.*ribolens lookup/);
  });
});

it('a symbol that may be a primer or a motif is told from one that is not', () => {
  const names = parseNames('HBB, BRCA1, GGACU, ACGRYTN, SMN2, rs334');
  expect(names.filter(mayBeBases).map(({ text }) => text)).toEqual(['GGACU', 'ACGRYTN']);
});
