import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readRecords } from './read.ts';

const one = (input) => {
  const { records, problems } = readRecords(input);
  expect(problems).toEqual([]);
  expect(records).toHaveLength(1);
  return records[0];
};

describe('a pasted sequence', () => {
  it('counts ambiguity codes as N and gives their positions', () => {
    expect(one('ACGTYMn')).toMatchObject({
      sequence: 'ACGTNNN',
      warnings: ['Ambiguity codes count as N: positions 5-7.'],
    });
  });

  it('counts X as N and P as U, with a note each', () => {
    const { sequence, warnings } = one('GCGGAXUUPAGC');
    expect(sequence).toBe('GCGGANUUUAGC');
    expect(warnings).toEqual([expect.stringMatching(/X.*6/), expect.stringMatching(/P.*9/)]);
  });

  it.each([
    'acguACGTac',
    "5'-ACGUACGTAC-3'",
    '5′ – ACG UAC\u00a0GTA C – 3′',
    '  1 acgua cgt\r\n  9 ac\r\n//',
    '# note\nACGUA\r\rCGTAC\n',
  ])('reads %j', (text) => expect(one(text).sequence).toBe('ACGUACGTAC'));

  it.each([
    ['>p\nMVHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVYPWTQRFFESFGDLS', 2, /protein/],
    ['MKVSWHRDYMKK', 1, /protein/],
    ['Please fold this sequence for me', 1, /looks like text/],
    ['ACGUACGUACGU\nACGU?ACGU', 2, /"\?" at column 5/],
    ['>empty\n', 1, /no bases/],
  ])('refuses %j with its line and cause', (text, line, cause) => {
    expect(readRecords(text)).toMatchObject({
      records: [],
      problems: [{ line, message: expect.stringMatching(cause) }],
    });
  });
});

describe('a FASTA file', () => {
  const fasta = '>a café\nACGU\nAC\n>b\nGGCC\n';

  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${fasta}`)],
    ['UTF-16', Buffer.from(`\ufeff${fasta}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(fasta, 'utf16le').swap16()],
    ['a Windows code page', Buffer.from(fasta, 'latin1')],
    ['CR line ends', fasta.replaceAll('\n', '\r')],
    ['a title', `My constructs\n\n${fasta}`],
    ['gzip', gzipSync(fasta)],
    ['bgzip', Buffer.concat([fasta.slice(0, 11), fasta.slice(11), ''].map((s) => gzipSync(s)))],
  ])('reads the same with %s', (_, input) => {
    expect(readRecords(input).records).toEqual(readRecords(fasta).records);
  });

  it('keeps the records around a bad one', () => {
    const { records, problems } = readRecords('>a\nACGU\n>b\nAC!GU\n>c\nGG');
    expect(records.map(({ id }) => id)).toEqual(['a', 'c']);
    expect(problems).toMatchObject([{ id: 'b', line: 4 }]);
  });

  it('names duplicate and nameless records, with a note', () => {
    const { records } = readRecords('>a\nAC\n>a\nAC\n>a_2\nAC\n>\nAC');
    expect(records.map(({ id }) => id)).toEqual(['a', 'a_3', 'a_2', 'sequence_4']);
    expect(records.map(({ warnings }) => warnings.length)).toEqual([0, 1, 0, 1]);
  });

  it.each([
    ['chr1:11-14', 'chr1', '+'],
    ['chr1:10-14', 'chr1', '+'],
    ['gene::chr1:10-14(-)', 'chr1', '-'],
    [
      "hg38_dna range=chr1:11-14 5'pad=0 3'pad=0 strand=- repeatMasking=none",
      'chr1',
      '-',
      'GRCh38',
    ],
    ['1 dna:chromosome chromosome:GRCh38:1:11:14:-1', '1', '-', 'GRCh38'],
    ['NC_000001.11:c14-11 Homo sapiens', 'NC_000001.11', '-'],
    ['ref|NC_000001.11|:11-14', 'NC_000001.11', '+'],
  ])('takes the locus from %s', (header, chrom, strand, assembly = undefined) => {
    expect(one(`>${header}\nACGT`).locus).toEqual({ chrom, start: 10, end: 14, strand, assembly });
  });

  it('warns of coordinates that do not fit the length', () => {
    const { locus, warnings } = one('>chr1:11-20\nACGT');
    expect(locus).toBeUndefined();
    expect(warnings[0]).toMatch(/spans 10 nt but the sequence has 4/);
  });

  it('is refused when its gzip is cut short', () => {
    const packed = gzipSync(fasta);
    for (let end = 3; end < packed.length - 8; end++) {
      expect(readRecords(packed.subarray(0, end)).records).toEqual([]);
    }
  });
});
