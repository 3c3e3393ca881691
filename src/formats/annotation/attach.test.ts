import { describe, expect, it } from 'vitest';
import { SAMPLES } from '../../../test/formatSamples.ts';
import { readFiles, readRecords } from '../read.ts';

const ranges = (...list) => list.map(([start, end]) => ({ start, end }));
const together = (header, length, annotation) =>
  readFiles([
    { name: 'genes', content: annotation },
    { name: 'region.fa', content: `>${header}\n${'A'.repeat(length)}` },
  ]);

describe.each(['bed', 'gff', 'gtf'])('%s annotation', (format) => {
  it('attaches by locus', () => {
    const { records, problems, warnings } = together('chr1:91-130', 40, SAMPLES[format]);
    expect([problems, warnings]).toEqual([[], []]);
    expect(records[0].transcripts).toEqual([
      { id: 't1', strand: '+', exons: ranges([10, 18], [22, 30]), cds: { start: 13, end: 26 } },
    ]);
  });

  it('is turned round and stays whole for a record on the minus strand', () => {
    const [record] = together('NC_000001.11:c130-106', 25, SAMPLES[format]).records;
    expect(record.transcripts).toEqual([
      { id: 't1', strand: '-', exons: ranges([10, 18], [22, 30]), cds: { start: 14, end: 27 } },
    ]);
    expect(record.warnings).toEqual([]);
  });

  it('attaches by id', () => {
    expect(together('chr1', 120, SAMPLES[format]).records[0].transcripts[0].exons).toEqual(
      ranges([100, 108], [112, 120]),
    );
  });

  it('says when it fits no record, or comes alone', () => {
    expect(together('other', 120, SAMPLES[format]).warnings[0]).toMatch(/none of the sequences/);
    expect(readRecords(SAMPLES[format])).toMatchObject({
      annotation: [{ id: 't1' }],
      problems: [{ message: expect.stringMatching(/is annotation/) }],
    });
  });
});

describe('annotation', () => {
  it('joins short BED rows by name', () => {
    const bed = 'track name=x\nmy 10 20 t 0 -\nmy 0 5 t 0 -\nmy 7 3 t 0 -\n';
    expect(together('my', 30, bed)).toMatchObject({
      records: [{ transcripts: [{ id: 't', strand: '-', exons: ranges([0, 5], [10, 20]) }] }],
      problems: [{ line: 4 }],
    });
  });

  it('goes onto the sequences at the end of a GFF3 file', () => {
    const { records } = readRecords(`${SAMPLES.gff}##FASTA\n>chr1\n${'ACGT'.repeat(30)}`);
    expect(records).toMatchObject([{ id: 'chr1', transcripts: [{ id: 't1' }] }]);
  });
});

it('names bare sequences that are dropped together after their files', () => {
  const { records } = readFiles(
    ['wt.txt', 'mutant.txt'].map((name) => ({ name, content: 'ACGU' })),
  );
  expect(records.map(({ id }) => id)).toEqual(['wt', 'mutant']);
});
