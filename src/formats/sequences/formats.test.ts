import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SAMPLES } from '../../../test/formatSamples.ts';
import { hasReference, referencePath, referenceText } from '../../../test/reference.ts';
import { readRecords } from '../read.ts';

const records = (text) => {
  const reading = readRecords(text);
  expect(reading.problems).toEqual([]);
  return reading.records;
};
const pairs = (...list) => list.map(([i, j]) => ({ i, j }));
const ranges = (...list) => list.map(([start, end]) => ({ start, end }));

describe('a sequence file', () => {
  it('may be FASTQ that is wrapped, with scores that start with @ or +', () => {
    expect(records(SAMPLES.fastq)).toMatchObject([
      { id: 'a', description: 'first', sequence: 'GGGAAATCCC' },
      { id: 'b', sequence: 'ACGTACGT' },
    ]);
  });

  it.each(['ct', 'bpseq', 'st'])('keeps the structure in %s', (format) => {
    expect(records(SAMPLES[format])).toEqual([
      { id: 'a', sequence: 'GAAC', warnings: [], pairs: pairs([0, 3]) },
    ]);
  });

  it('keeps pseudoknots and empty structures in dot-bracket', () => {
    expect(records(SAMPLES.dbn).map((record) => record.pairs)).toEqual([
      pairs([0, 7], [1, 6], [3, 9]),
      [],
    ]);
  });

  it('takes dot-bracket that is wrapped or has no headers', () => {
    expect(records('>a\nAAAG\nAAAC\n....\n(..)\n')[0].pairs).toEqual(pairs([4, 7]));
    expect(records('GAAC\n(..)\nGGAACC\n((..))').map(({ pairs }) => pairs.length)).toEqual([1, 2]);
  });

  it('loses the gaps of an alignment, and the pairs at them, with a note', () => {
    const [a, b] = records(SAMPLES.sto);
    expect(a).toMatchObject({
      description: 'first',
      sequence: 'GGAAACC',
      pairs: pairs([0, 6], [1, 5]),
    });
    expect(b).toMatchObject({ sequence: 'GAAAACC', pairs: pairs([0, 6]) });
    expect(b.warnings[0]).toMatch(/Removed 1 gap/);
    expect(records(SAMPLES.aln).map(({ sequence }) => sequence)).toEqual(['GGAA', 'GGCAA']);
    expect(records('>a\nAC-GU\n.....\nAC\n')).toMatchObject([{ sequence: 'ACGUAC' }]);
  });

  it('has its GenBank exons and CDS on either strand', () => {
    expect(records(SAMPLES.gb)).toMatchObject([
      {
        id: 'X1.2',
        description: 'Two genes, one on each strand',
        warnings: [],
        locus: { chrom: 'X1.2', start: 100, end: 140, strand: '-' },
        transcripts: [
          { gene: 'fwd', strand: '+', exons: ranges([0, 8], [12, 20]), cds: { start: 3, end: 16 } },
          { gene: 'rev', strand: '-', exons: ranges([22, 27], [32, 40]) },
        ],
      },
    ]);
  });

  it('has its EMBL CDS as a transcript', () => {
    expect(records(SAMPLES.embl)).toMatchObject([
      { id: 'X2.1', transcripts: [{ strand: '-', exons: ranges([1, 7], [12, 18]) }] },
    ]);
  });

  it('notes a feature that it cannot place', () => {
    const [{ warnings }] = records(SAMPLES.gb.replace('join(4..8,13..16)', 'join(38..40,1..3)'));
    expect(warnings).toEqual([expect.stringMatching(/1 feature .* CDS at line 10/)]);
  });

  it('may be the end of a GenBank page', () => {
    expect(records('ORIGIN      \n        1 acgtacgtac gt\n//')[0].sequence).toBe('ACGTACGTACGT');
  });

  it.each([
    ['FASTQ', '@x\nACGT\n+\nII\n', SAMPLES.fastq, 1, /2 quality scores/],
    ['dot-bracket', '>x\nACGU\n((.)\n', SAMPLES.dbn, 3, /no partner/],
    ['dot-bracket', '>x\nACGU\n(.)\n', SAMPLES.dbn, 3, /3 positions/],
    ['CT', '3 x\n1 G 0 2 0 1\n', SAMPLES.ct, 1, /cut short/],
    ['BPSEQ', '#x\n1 G 9\n2 C 0\n', SAMPLES.bpseq, 2, /cannot pair with 9/],
    ['GenBank', 'LOCUS  x  9 aa\nORIGIN\n 1 mkv\n//\n', SAMPLES.gb, 1, /protein/],
    ['GenBank', 'LOCUS  x  9 bp\nORIGIN\n 1 acg\n', SAMPLES.gb, 1, /cut short/],
    ['GenBank', 'LOCUS  x  9 bp\nCONTIG  join(A.1:1..9)\n//\n', SAMPLES.gb, 1, /no sequence/],
  ])('reports a bad %s record with its line and keeps the rest', (_, bad, good, line, cause) => {
    expect(readRecords(bad + good)).toMatchObject({
      records: records(good),
      problems: [{ id: 'x', line, message: expect.stringMatching(cause) }],
    });
  });
});

describe.skipIf(!hasReference)('the reference files', { timeout: 120_000 }, () => {
  const read = (name) => records(readFileSync(referencePath('formats', name)));

  it("have Biopython's counts and lengths", () => {
    for (const [name, expected] of Object.entries(
      JSON.parse(referenceText('formats/expected.json')),
    )) {
      const lengths = read(name).map(({ sequence }) => sequence.length);
      const total_length = lengths.reduce((a, b) => a + b);
      expect({ records: lengths.length, first_length: lengths[0], total_length }, name).toEqual(
        expected,
      );
    }
  });

  it("put BRCA2's introns between GT and AG", () => {
    const [{ sequence, transcripts }] = read('BRCA2_NG_012772.1.gb');
    const { exons } = transcripts.find(({ gene }) => gene === 'BRCA2');
    const introns = exons.slice(1).map(({ start }, k) => sequence.slice(exons[k].end, start));
    expect(introns.filter((intron) => /^G[TC].*AG$/.test(intron))).toHaveLength(26);
  });

  it('give one structure as CT and as BPSEQ', () => {
    const [ct, bpseq] = ['ct', 'bpseq'].map((type) => read(`spotrna_1a60_A.${type}`)[0]);
    expect(ct.pairs).toHaveLength(11);
    expect(bpseq).toMatchObject({ id: ct.id, sequence: ct.sequence, pairs: ct.pairs });
  });
});
