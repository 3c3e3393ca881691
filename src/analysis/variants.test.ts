import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { decode, encode, reverseComplement } from '../bio/sequence.ts';
import { byTissue, TISSUES } from '../bio/tracks.ts';
import { alignAlt } from '../bio/variantAlignment.ts';
import { scanCell, substitutionRow } from '../bio/variantScan.ts';
import { toCsv } from '../formats/csv.ts';
import { readVariants } from '../formats/variants/read.ts';
import { variantJson } from '../formats/variants/writeJson.ts';
import { writeVariantsVcf } from '../formats/variants/writeVcf.ts';
import { analyse } from './analyse.ts';
import { modelInfo } from './chooseModel.ts';
import { createNodeLibrary } from './node.ts';
import { scanRegion } from './scan.ts';
import { scanTable, variantTable } from './tables/variants.ts';
import { scoreVariants } from './variants.ts';

/** Scores the base before each GT: 0.25 in heart, up to 1 in testis. */
const donorFinder = {
  context: 2,
  async predict(bases, { start, end }) {
    const isDonor = (i) => bases[i + 1] === 2 && bases[i + 2] === 3;
    const track = (_, t) =>
      new Float32Array(end - start).map((_, i) => (isDonor(start + i) * (t + 1)) / 4);
    return { score: byTissue(track) };
  },
};
const toy = {
  runtime: { backend: 'wasm' },
  load: async () => ({ model: donorFinder, warnings: new Set() }),
};

//                1234567890123456789012345
const SEQUENCE = 'CCCCCCACAGGTAAGCCCCGTCCCC';
const locus = { chrom: 'chr1', start: 1000, end: 1025, strand: '+' };
const exons = [
  { start: 1, end: 10 },
  { start: 23, end: 25 },
];
const gene = { id: 'g', sequence: SEQUENCE, warnings: [], locus };
const annotated = { ...gene, transcripts: [{ id: 't', gene: 'ABC', strand: '+', exons }] };
const flipped = { ...gene, sequence: decode(reverseComplement(encode(SEQUENCE))) };

const score = (record, text, options) =>
  scoreVariants(toy, { records: [record], rows: readVariants(text).rows, options });
async function json(...args) {
  const results = await score(...args);
  return results.outcomes.map((outcome) => variantJson(outcome, results));
}

describe('scoring variants', () => {
  it('calls a destroyed GT a loss, with one sign in the tracks, the row and the files', async () => {
    const results = await score(annotated, 'chr1-1012-T-C');
    const { effect } = results.outcomes[0];
    expect(effect.difference.testis[9 - effect.window.start]).toBe(-1);
    expect(variantJson(results.outcomes[0], results)).toMatchObject({
      gain: { offset: null, delta: 0 },
      loss: { offset: -2, delta: -1, position: 1010, tissue: 'testis', ref: 1, alt: 0 },
      tissues: { heart: { loss: { offset: -2, delta: -0.25 } } },
    });
    expect(toCsv(variantTable(results))).toContain(',-1,-2,1010,testis,');
    expect(writeVariantsVcf(results)).toContain(
      'chr1\t1012\t.\tT\tC\t.\t.\tPangolin=ABC|0:0.00|-2:-1.00|Warnings:;RIBOLENS=',
    );
  });

  it('gives a minus-strand gene plus-strand offsets, whichever way the record runs', async () => {
    const text = 'chr1-1014-A-G\nchr1-1013-TAC-T\nchr1-1014-A-AGG\nchr1-1010-G-A';
    const onPlus = await json(flipped, text, { strand: '-' });
    expect(onPlus[0]).toMatchObject({ strand: '-', loss: { offset: 2, position: 1016 } });
    expect(onPlus[3].gain).toMatchObject({ offset: 2, position: 1012, delta: 1 });
    const sense = { ...gene, locus: { ...locus, strand: '-' } };
    expect(await json(sense, text, { strand: '+' })).toEqual(onPlus);
  });

  it("takes the strand from a table's column, and reads both when it has none", async () => {
    const [told, assumed] = await json(
      flipped,
      'chrom,pos,ref,alt,strand\n1,1014,A,G,-\n1,1014,A,G,',
    );
    expect(told).toMatchObject({ strand: '-', loss: { delta: -1 }, warnings: [] });
    expect(assumed).toMatchObject({ strand: '-', loss: told.loss });
    expect(assumed.warnings).toEqual([expect.stringContaining('strand is not known')]);
  });

  it('gives no result so far until both strands of a variant are read', async () => {
    const counts = [];
    const task = {
      progress: async (_, partial) => partial && counts.push(partial().outcomes.length),
    };
    await scoreVariants(toy, { records: [gene], rows: readVariants('12T>C\n21T>C').rows }, task);
    expect(counts).toEqual([1]);
  });

  it('looks only as far as the distance', async () => {
    expect((await json(gene, '12T>C', { distance: 1 }))[0].loss.offset).toBeNull();
    expect((await json(gene, '12T>C', { distance: 2 }))[0].loss.offset).toBe(-2);
    await expect(score(gene, '12T>C', { distance: -1 })).rejects.toThrow('from 0 to 5000');
  });

  it('masks losses away from annotated sites, and gains at them', async () => {
    const text = '12T>C\n21T>C\n3CC>GT\n16C>T';
    const deltas = async (record, mask) =>
      (await json(record, text, { mask })).map((row) => row.gain.delta + row.loss.delta);
    expect(await deltas(annotated, false)).toEqual([-1, -1, 1, 1]);
    expect(await deltas(annotated, true)).toEqual([-1, 0, 0, 1]);
    const [unmasked] = await json(gene, '21T>C', { mask: true, strand: '+' });
    expect(unmasked).toMatchObject({
      masked: false,
      loss: { delta: -1 },
      warnings: [expect.stringContaining('No exons')],
    });
  });

  it('keeps the order of the input, and goes on past a wrong REF', async () => {
    const rows = await json(gene, '21T>C\n12G>C\nnonsense\n12T>C\n12T>T');
    expect(rows.map((row) => row.pos)).toEqual([1021, undefined, undefined, 1012, 1012]);
    expect(rows[1].error).toContain('REF is G, but the reference has T');
    expect([rows[4].gain.offset, rows[4].loss.offset]).toEqual([null, null]);
  });

  it('zeroes deleted bases and folds inserted ones into the base before them', () => {
    const align = (scores, ref, alt) => [...alignAlt(Float32Array.from(scores), 1, { ref, alt })];
    expect(align([1, 2, 3], 'ACG', 'A')).toEqual([1, 2, 0, 0, 3]);
    expect(align([1, 2, 9, 4, 5], 'A', 'ACG')).toEqual([1, 9, 5]);
    expect(align([1, 2, 3, 4], 'ACG', 'TT')).toEqual([1, 2, 3, 0, 4]);
    expect(align([1, 2, 3, 4], 'ACG', 'AG')).toEqual([1, 2, 0, 3, 4]);
  });
});

describe('writing variants', () => {
  it("adds to a VCF's own lines, and replaces its field when run again", async () => {
    const annotate = async (text) =>
      writeVariantsVcf(await score(annotated, text), readVariants(text).vcf);
    const header =
      '##fileformat=VCFv4.3\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tS1\n';
    const once = await annotate(
      `${header}1\t1012\ta\tT\t<DEL>,C\t9\tPASS\tDP=3\tGT\t1/2\n1\t5\t.\tA\tC\t.\t.\t.\tGT\t0/1`,
    );
    expect(once.split('\n').slice(-4, -1)).toEqual([
      header.split('\n')[1],
      '1\t1012\ta\tT\t<DEL>,C\t9\tPASS\tDP=3;Pangolin=.,ABC|0:0.00|-2:-1.00|Warnings:;' +
        `RIBOLENS=.,ribolens-splice@${modelInfo('splice').version}|ABC||t|+|0.00||-1.00|1010|site-loss|||\tGT\t1/2`,
      '1\t5\t.\tA\tC\t.\t.\t.\tGT\t0/1',
    ]);
    expect(await annotate(once)).toBe(once);
  });

  it("keeps the user's text as text, in a CSV that reads back", async () => {
    const results = await score(gene, 'id,gene,variant\n=1+1,a;b|c,12T>C');
    const csv = toCsv(variantTable(results));
    expect(Papa.parse(csv, { header: true }).data[0].id).toBe("'=1+1");
    expect(writeVariantsVcf(results)).toContain('Pangolin=a_b_c|');
    expect((await json(gene, csv))[0]).toMatchObject({ pos: 1012, id: '=1+1' });
  });
});

describe('a scan', { timeout: 120_000 }, () => {
  const region = { start: 9, end: 13 };

  it('fills in from the left, and leaves out N', async () => {
    const filled = [];
    const task = {
      progress: async (_, partial) =>
        partial && filled.push(partial().loss.heart.filter(Number.isFinite).length),
    };
    const record = { ...gene, sequence: SEQUENCE.replace('GTA', 'GTN') };
    const scan = await scanRegion(toy, { record, region }, task);
    expect(filled).toEqual([4, 8, 12]);
    expect([...scan.loss.testis.subarray(4)]).toEqual([
      -1,
      -1,
      0,
      -1,
      -1,
      -1,
      -1,
      0,
      NaN,
      NaN,
      NaN,
      NaN,
    ]);
    expect(toCsv(scanTable(record, scan))).toContain('\ng,12,T,C,chr1,1012,plus,0,-0.25,0,-0.5,');
  });

  it('gives the same with several variants under way, as on a GPU', async () => {
    const onGpu = { ...toy, runtime: { backend: 'webgpu' } };
    const request = { record: gene, region };
    expect(await scanRegion(onGpu, request)).toEqual(await scanRegion(toy, request));
  });

  it('refuses a region that is outside the record or too long', async () => {
    await expect(scanRegion(toy, { record: gene, region: { start: 9, end: 26 } })).rejects.toThrow(
      'not within',
    );
    const record = { ...gene, sequence: 'A'.repeat(10_001) };
    await expect(scanRegion(toy, { record, region: { start: 0, end: 10_001 } })).rejects.toThrow(
      'up to 10,000 nt',
    );
  });

  it.each(['+', '-'])(
    'equals its variants and two plain predictions, on strand %s',
    async (strand) => {
      const library = createNodeLibrary();
      const record = {
        id: 'r',
        sequence: (strand === '+' ? gene : flipped).sequence.repeat(60),
        warnings: [],
      };
      const [index, base, options] = [strand === '+' ? 711 : 713, 1, { strand }];
      const scan = await scanRegion(library, { record, region: { start: 710, end: 714 }, options });
      const rows = [substitutionRow(record, index, base)];
      const { effect } = (await scoreVariants(library, { records: [record], rows, options }))
        .outcomes[0];
      const [ref, alt] = await Promise.all(
        [record.sequence, [...record.sequence].with(index, 'C').join('')].map((sequence) =>
          analyse(library, { analysis: 'splice', record: { ...record, sequence }, options }),
        ),
      );
      for (const tissue of TISSUES) {
        const plain = alt.value.score[tissue]
          .map((value, i) => value - ref.value.score[tissue][i])
          .subarray(index - 50, index + 51);
        const cell = scanCell(scan.region, index, base);
        expect(scan.loss[tissue][cell]).toBeCloseTo(Math.min(...plain), 5);
        expect(scan.gain[tissue][cell]).toBeCloseTo(Math.max(...plain), 5);
        plain.forEach((delta, i) => expect(effect.difference[tissue][i]).toBeCloseTo(delta, 5));
      }
    },
  );
});
