// A stand-in for Ensembl's REST service, after its documentation. HBB lies where it does on the
// minus strand; the other genes, and all other sequence, are invented.
import { createServer, type ServerResponse } from 'node:http';
import { BETA_GLOBIN } from '../src/app/shell/examples/betaGlobin.ts';

type Span = [start: number, end: number];
const LENGTHS = { '11': 6_000_000, '7': 900_000 };
/** How much further along chromosome 11 things lie in GRCh37. */
export const GRCH37_SHIFT = 21_230;
/** The position of the first base of the beta-globin example. */
const GLOBIN_END = 5_227_271;

// prettier-ignore
const GENES = [
  { id: 'ENSG00000244734', symbol: 'HBB', synonyms: ['CD113t-C'], chrom: '11', strand: -1, transcripts: [
    { id: 'ENST00000900001', version: 1, exons: [[5226930, 5227071], [5225466, 5225726]], refseq: 'XM_900001.1' },
    { id: 'ENST00000335295', version: 4, exons: [[5226930, 5227071], [5226577, 5226799], [5225466, 5225726]],
      cds: [5225598, 5227021], refseq: 'NM_000518.5', mane: true },
  ] },
  { id: 'ENSG00000900002', symbol: 'CAT', synonyms: ['TWIN1'], chrom: '7', strand: 1, transcripts: [
    { id: 'ENST00000900002', version: 2, exons: [[1001, 1100], [1501, 1600], [2001, 2200]],
      cds: [1051, 2050], refseq: 'NM_900002.3', mane: true },
    // Its coding sequence has no known start.
    { id: 'ENST00000900004', version: 1, exons: [[1521, 1600], [2001, 2200]], cds: [1521, 2050], refseq: '' },
  ] },
  { id: 'ENSG00000900003', symbol: 'LONG1', synonyms: ['TWIN1'], chrom: '7', strand: 1, transcripts: [
    { id: 'ENST00000900003', version: 1, exons: [[600001, 600100], [750001, 750100], [898001, 898200]],
      cds: [600011, 898050], refseq: 'NM_900003.1', mane: true },
  ] },
];

/** The plus strand of GRCh38, 1-based and inclusive. */
export function genomeAt(chrom: string, start: number, end = start) {
  return Array.from({ length: end - start + 1 }, (_, k) => {
    const globin = chrom === '11' && BETA_GLOBIN.sequence[GLOBIN_END - start - k];
    if (globin) return 'TGCA'['ACGT'.indexOf(globin)];
    const hash = Math.imul(start + k, 0x9e3779b1);
    return 'ACGT'[Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 30];
  }).join('');
}

const VARIATIONS = {
  rs334: { chrom: '11', span: [5227002, 5227002], alleles: 'T/A/C/G', strand: 1 },
  rs900001: { chrom: '11', span: [5226929, 5226929], alleles: 'G/A', strand: -1 },
  rs900002: { chrom: '7', span: [1551, 1550], alleles: '-/GATC', strand: 1 },
  rs900003: {
    chrom: '7',
    span: [1551, 1552],
    alleles: `${genomeAt('7', 1551, 1552)}/-`,
    strand: 1,
  },
  rs900004: { chrom: '7', span: [1551, 1551], alleles: 'HGMD_MUTATION', strand: 1 },
};

/** The reply's JSON, or undefined for what the service calls a bad request. */
function replyTo(url: URL, assembly: string) {
  const [endpoint, by, ...rest] = url.pathname.split('/').slice(1).map(decodeURIComponent);
  const name = rest.at(-1);
  const shiftOf = (chrom: string) => (assembly === 'GRCh37' && chrom === '11' ? GRCH37_SHIFT : 0);
  const place = (chrom: string, [start, end]: Span, strand: number) => ({
    ...{ seq_region_name: chrom, strand, assembly_name: assembly },
    ...{ start: start + shiftOf(chrom), end: end + shiftOf(chrom) },
  });
  const spanOf = (exons): Span => [Math.min(...exons.flat()), Math.max(...exons.flat())];
  const transcriptOf = (
    { id: Parent, chrom, strand },
    { id, version, exons, cds, refseq, mane },
  ) => ({
    ...{ id, version, Parent, object_type: 'Transcript', is_canonical: Number(mane === true) },
    ...place(chrom, spanOf(exons), strand),
    Exon: (exons as Span[]).map((exon) => place(chrom, exon, strand)),
    ...(cds && { Translation: place(chrom, cds, strand) }),
    ...(url.searchParams.has('mane') && {
      MANE: mane && assembly === 'GRCh38' ? [{ type: 'MANE_Select', refseq_match: refseq }] : [],
    }),
  });
  const geneOf = (gene) => ({
    ...{ id: gene.id, display_name: gene.symbol, object_type: 'Gene', species: 'homo_sapiens' },
    description: `${gene.symbol} protein [Source:HGNC Symbol;Acc:HGNC:1]`,
    ...place(gene.chrom, spanOf(gene.transcripts.flatMap(({ exons }) => exons)), gene.strand),
    ...(url.searchParams.has('expand') && {
      Transcript: gene.transcripts.map((transcript) => transcriptOf(gene, transcript)),
    }),
  });

  if (endpoint === 'lookup' && by === 'id') {
    for (const gene of GENES) {
      const transcript = gene.transcripts.find(({ id }) => id === name);
      if (transcript) return transcriptOf(gene, transcript);
      if (gene.id === name) return geneOf(gene);
    }
    return undefined;
  }
  if ((endpoint === 'variation' ? by : rest[0]) !== 'homo_sapiens') return undefined;
  if (endpoint === 'lookup') {
    return GENES.filter(({ symbol }) => symbol === name.toUpperCase()).map(geneOf)[0];
  }
  if (endpoint === 'xrefs') {
    return GENES.filter(
      ({ synonyms, transcripts }) =>
        synonyms.includes(name) || transcripts.some(({ refseq }) => refseq.startsWith(`${name}.`)),
    ).flatMap(({ id }) => ['LRG_1', id].map((each) => ({ id: each, type: 'gene' })));
  }
  if (endpoint === 'variation') {
    const { chrom, span, alleles, strand } = VARIATIONS[name] ?? {};
    if (!chrom) return undefined;
    const mapping = { ...place(chrom, span, strand), allele_string: alleles };
    return { name, mappings: [{ ...mapping, seq_region_name: 'HG1_PATCH' }, mapping] };
  }
  const [, chrom, from, to] = /^(\w+):(\d+)(?:-|\.\.)(\d+)(?::1)?$/.exec(name) ?? [];
  const [start, end] = [Number(from), Math.min(Number(to), LENGTHS[chrom])];
  if (!(start >= 1 && start <= end)) return undefined;
  if (endpoint === 'overlap') {
    return GENES.map(geneOf).filter(
      (gene) => gene.seq_region_name === chrom && gene.start <= end && gene.end >= start,
    );
  }
  return {
    id: `chromosome:${assembly}:${chrom}:${start}:${end}:1`,
    seq: genomeAt(chrom, start - shiftOf(chrom), end - shiftOf(chrom)),
  };
}

/** `faults` answer the next requests in the service's place. */
export async function startEnsembl(assembly = 'GRCh38') {
  const requests: string[] = [];
  const faults: ((response: ServerResponse) => unknown)[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.setHeader('Access-Control-Allow-Origin', '*');
    if (faults.length > 0) return void faults.shift()(response);
    const url = new URL(request.url, 'http://127.0.0.1');
    if (url.searchParams.get('content-type') !== 'application/json')
      return void response.end('<html>');
    const reply = replyTo(url, assembly);
    response.writeHead(reply ? 200 : 400, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify(reply ?? { error: 'Not found' }));
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const url = `http://127.0.0.1:${server.address()['port']}`;
  return { url, requests, faults, close: () => void server.close().closeAllConnections() };
}
