import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { genomeAt, GRCH37_SHIFT, startEnsembl } from '../../test/ensembl.ts';
import { BETA_GLOBIN } from '../app/shell/examples/betaGlobin.ts';
import { formatVariant } from '../bio/variant.ts';
import { parseVariant } from '../bio/variantNotation.ts';
import { placeVariant } from '../bio/variantPlacement.ts';
import { parseNames } from '../formats/names.ts';
import { findGenome, serverFor } from './genomes.ts';
import { lookUpNames } from './lookUpNames.ts';
import { matureRna } from './transcripts.ts';

const servers = { GRCh38: await startEnsembl(), GRCh37: await startEnsembl('GRCh37') };
const { requests, faults } = servers.GRCh38;
afterAll(() => Object.values(servers).forEach((server) => server.close()));

const cache = new Map();
beforeEach(() => void (requests.length = 0));

const find = (text: string, assembly = 'GRCh38', options = {}) =>
  lookUpNames(parseNames(text), findGenome('human', assembly), {
    server: servers[assembly].url,
    cache,
    ...options,
  });
const recordOf = async (...args: Parameters<typeof find>) => (await find(...args)).hits[0].record;
async function variantsOf(...args: Parameters<typeof find>) {
  const { hits, variants, problems } = await find(...args);
  expect(problems).toEqual([]);
  const records = hits.map(({ record }) => record);
  return variants.map(({ description }) =>
    formatVariant(placeVariant(description, records).variant),
  );
}

describe('a gene', () => {
  it.each([
    'HBB',
    'hbb',
    'CD113t-C',
    'ENSG00000244734.4',
    'ENST00000335295',
    'NM_000518.5',
    'NM_000518',
  ])('%s is on its own strand, with flanks and MANE Select first', async (name) => {
    const [{ record, range }] = (await find(name)).hits;
    expect(record.id).toBe('HBB');
    expect(record.locus).toEqual({
      chrom: 'chr11',
      start: 5220465,
      end: 5232071,
      strand: '-',
      assembly: 'GRCh38',
    });
    expect(record.sequence.slice(4800, 6806)).toBe(BETA_GLOBIN.sequence);
    expect(range).toEqual({ start: 5000, end: 6606 });
    const moved = ({ start, end }) => ({ start: start + 4800, end: end + 4800 });
    const [{ exons, cds }] = BETA_GLOBIN.transcripts;
    expect(record.transcripts).toMatchObject([
      {
        id: 'ENST00000335295.4',
        gene: 'HBB',
        strand: '+',
        exons: exons.map(moved),
        cds: moved(cds),
      },
      { id: 'ENST00000900001.1' },
    ]);
  });

  it('on the plus strand has what flank the chromosome has', async () => {
    const { sequence, locus, transcripts } = await recordOf('CAT');
    expect([sequence, locus.start, locus.strand]).toEqual([genomeAt('7', 1, 7200), 0, '+']);
    expect(transcripts[0].cds).toEqual({ start: 1050, end: 2050 });
    expect((await recordOf('7:899,990-900,500')).locus).toMatchObject({
      start: 894989,
      end: 900000,
    });
  });

  it('marks a coding sequence that runs off its transcript', async () => {
    const { transcripts } = await recordOf('CAT');
    expect(transcripts.map(({ caveats }) => caveats)).toEqual([undefined, ['start', 'cdsStart']]);
  });

  it('gives another transcript by its id, and the mature RNA of either strand', async () => {
    expect((await recordOf('ENST00000900001')).transcripts).toMatchObject([
      { id: 'ENST00000900001.1' },
    ]);
    const matures = [];
    for (const name of ['HBB', 'chr11:5225466-5227071(+)']) {
      const record = await recordOf(name);
      matures.push(matureRna(record, record.transcripts[0]));
    }
    const [{ sequence, transcripts }, fromPlus] = matures;
    const { start, end } = transcripts[0].cds;
    expect(sequence).toHaveLength(626);
    expect(sequence.slice(start, end)).toMatch(/^AUGGUGCAC.{432}UAA$/);
    expect(fromPlus).toEqual(matures[0]);
  });

  it("a region takes its gene's strand, or the plus strand", async () => {
    const { hits } = await find('chr11:5,226,001-5,226,100\n11:100001-100100');
    expect(hits.map(({ record }) => record.locus.strand)).toEqual(['-', '+']);
    expect(hits[1].record.sequence.slice(5000, 5100)).toBe(genomeAt('11', 100001, 100100));
    expect(hits[1].range).toEqual({ start: 5000, end: 5100 });
  });
});

describe('a variant', () => {
  it.each([
    'NM_000518.5(HBB):c.92+1G>A',
    'HBB:c.92+1G>A',
    'HBB c.92+1G>A',
    'NM_000518.5(HBB):c.92+1G>A (p.?)',
    'NC_000011.10:5226928:C:T',
    'chr11:5,226,929 C>T (hg38)',
    'ENST00000335295.4:c.92+1G>A',
    'ENST00000900001:n.142+1G>A',
    'NC_000011.10:g.5226929C>T',
    '11-5226929-C-T',
    'rs900001',
  ])('%s is the same change', async (name) => {
    expect(await variantsOf(name)).toEqual(['chr11-5226929-C-T']);
  });

  it('has a row for each allele, and shares its record with others of the gene', async () => {
    expect(await variantsOf('rs334')).toEqual([...'ACG'].map((alt) => `chr11-5227002-T-${alt}`));
    expect((await find('rs334, HBB:c.92+1G>A, HBB, CAT')).hits).toHaveLength(2);
    expect(await variantsOf('rs900002, rs900003')).toEqual(
      await variantsOf('7:g.1550_1551insGATC, 7:g.1551_1552del'),
    );
  });

  it('keeps its own transcript in a list that names several of one gene', async () => {
    const { hits, variants } = await find('ENST00000900001:n.142+1G>A, NM_000518.5:c.92+1G>A');
    expect(hits.map(({ record }) => record.transcripts.length)).toEqual([2]);
    expect(variants.map(({ transcript }) => transcript)).toEqual([
      'ENST00000900001.1',
      'ENST00000335295.4',
    ]);
  });

  it('sends neither its alleles nor its exact position', async () => {
    await find('chr11-5226929-C-TTGACC\nNM_000518.5(HBB):c.20A>T', 'GRCh38', { cache: new Map() });
    expect(requests.map((url) => url.split('?')[0])).toEqual([
      '/overlap/region/homo_sapiens/11:5226001-5227000',
      '/lookup/id/ENSG00000244734',
      '/xrefs/symbol/homo_sapiens/NM_000518',
      '/sequence/region/homo_sapiens/11:5220001..5233000:1',
    ]);
  });

  it('in a long gene brings its surroundings, where c. positions still hold', async () => {
    const name = `LONG1:c.91-1${genomeAt('7', 750000)}>N`;
    const [{ record, geneLength }] = (await find(name, 'GRCh38', { maxGeneLength: 1e5 })).hits;
    expect([record.sequence.length, geneLength]).toEqual([20_001, 298_200]);
    expect(placeVariant(parseVariant(name), [record]).variant.pos).toBe(750000);
    expect(() => matureRna(record, record.transcripts[0])).toThrow(/only a part/);
    expect((await recordOf(name)).sequence).toHaveLength(305_000);
  });

  it('whose REF does not match is offered the other assembly', async () => {
    const name = `11-${5227001 + GRCH37_SHIFT}-CTCAG-C`;
    const { hits, problems } = await find(name);
    expect(hits).toEqual([]);
    expect(problems).toMatchObject([
      { message: /GRCh38: REF is CTCAG, but/, otherAssembly: 'GRCh37' },
    ]);
    expect(problems[0].message).toMatch(/GRCh38: REF is CTCAG, but/);
    expect((await recordOf(name, 'GRCh37')).locus.assembly).toBe('GRCh37');
  });
});

describe('what cannot be found', () => {
  it.each([
    ['NOSUCH1', /no gene NOSUCH1 in Human GRCh38/],
    ['TWIN1', /may mean CAT \(ENSG00000900002\) or LONG1/],
    ['ENSG00000000001', /no ENSG00000000001/],
    ['XM_900001.1', /not a MANE transcript.*use NM_000518\.5/],
    ['NM_000518.4:c.20A>T', /not a MANE transcript.*use NM_000518\.5/],
    ['NM_1', /does not know NM_1/],
    ['ENST00000335295.3:c.20A>T', /has ENST00000335295\.4/],
    ['ENST00000900001:c.20A>T', /no coding sequence/],
    ['HBB:c.90+1G>A', /not the last base of an exon/],
    ['HBB:c.20G>T', /REF is G, but the reference has A/],
    ['NC_000011.9:g.5248232T>A', /on GRCh37, not on Human GRCh38/],
    ['GRCh37:11:5248232:T:A', /on GRCh37, not on Human GRCh38/],
    ['hg19 chr11:100-200', /on GRCh37, not on Human GRCh38/],
    ['HBB 92delG', /legacy name/],
    ['ENST00000900004:c.5del', /lacks the start codon/],
    ['rs1', /no variant rs1/],
    ['rs900004', /does not spell out/],
    ['chr99:1-100', /no region 99:1-1000/],
    ['chr11:1-5,000,000', /up to 2,990,000 nt/],
    ['c.20A>T', /does not say where/],
  ])('%s costs only itself', async (name, message) => {
    const { hits, problems } = await find(`${name}\nCAT`);
    expect(hits.map(({ record }) => record.id)).toEqual(['CAT']);
    expect(problems).toMatchObject([{ name, message: expect.stringMatching(message) }]);
  });

  it('a RefSeq transcript on GRCh37 is offered GRCh38', async () => {
    expect((await find('NM_000518.5', 'GRCh37')).problems).toMatchObject([
      { otherAssembly: 'GRCh38' },
    ]);
  });

  it('a server of another assembly, or another stretch of sequence, is a failure', async () => {
    await expect(find('HBB', 'GRCh38', { server: servers.GRCh37.url })).rejects.toThrow(
      /with GRCh37/,
    );
    faults.push(
      (response) => response.end('[]'),
      (response) => response.end('{"id": "chromosome:GRCh38:11:2:5:1", "seq": "ACGT"}'),
    );
    await expect(find('11:1-4', 'GRCh38', { cache: new Map() })).rejects.toThrow(/another stretch/);
  });
});

it('a look-up that was made before costs no request', async () => {
  await find('rs334');
  const fetch = vi.fn();
  expect((await find('rs334', 'GRCh38', { fetch })).hits).toHaveLength(1);
  expect(fetch).not.toHaveBeenCalled();
});

it('each genome has its server', () => {
  expect(serverFor(findGenome('Homo sapiens', 'hg19'))).toBe('https://grch37.rest.ensembl.org');
  expect(serverFor(findGenome('mouse'))).toBe('https://rest.ensembl.org');
  expect(findGenome('Fruit fly')).toEqual({ species: 'drosophila_melanogaster' });
});
