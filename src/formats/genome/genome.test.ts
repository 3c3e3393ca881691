import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bgzip, fastaText, sliced, twoBit } from '../../../test/genomes.ts';
import { seededSequence } from '../../../test/sequences.ts';
import { indexBlocks } from '../bgzip.ts';
import { FormatError } from '../problem.ts';
import { chunksOf, type SlicedFile } from '../slices.ts';
import { indexFasta, writeFai } from './fastaIndex.ts';
import { findGenome, openGenome } from './open.ts';

const SEQUENCES = {
  chr1: `NNNNN${seededSequence(300)}${seededSequence(41, 2).toLowerCase()}nnACGT`,
  chrM: seededSequence(120, 3),
};

const faiOf = async (text: string) => writeFai(await indexFasta(chunksOf(sliced('', text)), ''));

async function gziOf(packed: Uint8Array) {
  const blocks = (await indexBlocks(chunksOf(sliced('', packed)), '')).slice(1, -1);
  const numbers = [blocks.length, ...blocks.flatMap(({ packed, unpacked }) => [packed, unpacked])];
  return new Uint8Array(BigUint64Array.from(numbers, BigInt).buffer);
}

async function open(...files: SlicedFile[]) {
  const { genome } = await findGenome(files);
  return openGenome(genome ?? { format: 'fasta', sequence: files[0] });
}

const LAYOUTS: Record<string, (text: string) => Promise<SlicedFile[]>> = {
  'FASTA with its index': async (text) => [
    sliced('g.fa', text),
    sliced('g.fa.fai', await faiOf(text)),
  ],
  'FASTA alone': (text) => Promise.resolve([sliced('g.fa', `\ufeff${text.trimEnd()}`)]),
  'bgzip with both indexes': async (text) => [
    sliced('g.fa.gz', bgzip(text, 97)),
    sliced('g.fa.gz.fai', await faiOf(text)),
    sliced('g.fa.gz.gzi', await gziOf(bgzip(text, 97))),
  ],
  'bgzip alone': (text) => Promise.resolve([sliced('g.fa.gz', bgzip(text, 97))]),
  '2bit': () => Promise.resolve([sliced('g.2bit', twoBit(SEQUENCES))]),
};

test.each(Object.entries(LAYOUTS))('%s gives any range', async (_, filesOf) => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(1, 7, 60, 1000),
      fc.constantFrom('\n', '\r\n', ' \n'),
      fc.constantFrom('chr1', 'chrM'),
      fc.integer({ min: -20, max: 360 }),
      fc.nat(400),
      async (width, lineBreak, chrom, start, size) => {
        const genome = await open(...(await filesOf(fastaText(SEQUENCES, width, lineBreak))));
        expect([...genome.lengths]).toEqual([
          ['chr1', 352],
          ['chrM', 120],
        ]);
        const expected = SEQUENCES[chrom].slice(Math.max(0, start), Math.max(0, start + size));
        expect(await genome.read(chrom, { start, end: start + size })).toBe(expected.toUpperCase());
      },
    ),
    { seed: 5, numRuns: 20 },
  );
});

test('the index is that of samtools, wherever the chunks end', async () => {
  // The example in the manual page of faidx.
  const text =
    '>one\nATGCATGCATGCATGCATGCATGCATGCAT\nGCATGCATGCATGCATGCATGCATGCATGC\nATGCAT\n' +
    '>two another chromosome\nATGCATGCATGCAT\nGCATGCATGCATGC\n';
  for (const size of [1, 2, 5, 31, 500]) {
    async function* chunks() {
      const bytes = await Buffer.from(text);
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    }
    expect(writeFai(await indexFasta(chunks(), ''))).toBe(
      'one\t66\t5\t30\t31\ntwo\t28\t98\t14\t15\n',
    );
  }
});

test('ambiguity codes count as N', async () => {
  const genome = await open(sliced('g.fa', '>1\nACRYu\n'));
  expect(await genome.read('1', { start: 0, end: 5 })).toBe('ACNNT');
});

describe('never gives shifted bases', () => {
  const text = fastaText(SEQUENCES);
  const read = async (...files: SlicedFile[]) =>
    (await open(...files)).read('chrM', { start: 0, end: 10 });

  test.each([
    ['a base put in above', fastaText({ ...SEQUENCES, chr1: `A${SEQUENCES.chr1}` })],
    ['a base taken out', fastaText({ ...SEQUENCES, chrM: SEQUENCES.chrM.slice(1) })],
    ['other line breaks', fastaText(SEQUENCES, 60, '\r\n')],
    ['another name', text.replace('chrM', 'chrX')],
    ['a cut', text.slice(0, -30)],
  ])('with an index from before %s', async (_, changed) => {
    await expect(
      read(sliced('g.fa', changed), sliced('g.fa.fai', await faiOf(text))),
    ).rejects.toThrow('g.fa.fai does not fit g.fa at "chrM"');
  });

  test("with another file's .gzi", async () => {
    const [sequence, fai] = await LAYOUTS['bgzip with both indexes'](text);
    const gzi = sliced('g.fa.gz.gzi', await gziOf(bgzip(text, 90)));
    await expect(read(sequence, fai, gzi)).rejects.toThrow(".gzi index is another file's");
  });

  test.each([
    ['>chrM\nACGT\nAC\nACGT\n', 'differ in length, at line 4'],
    ['>chrM\nACGT\n\nACGT\n', 'differ in length, at line 4'],
    ['>chrM\nACGT\nACGTA\n', 'differ in length, at line 3'],
    ['>chrM\nACGT\n>chrM\nACGT\n', 'two sequences named "chrM"'],
    ['>chrM\nAC-T\n', 'does not hold plain bases at chrM:1-4'],
    [gzipSync(text), 'pack it again with "bgzip"'],
  ])('from %j', async (content, message) => {
    await expect(read(sliced('g.fa', content))).rejects.toThrow(message);
  });

  test('from a 2bit that is cut short or damaged', async () => {
    const whole = twoBit(SEQUENCES);
    const all = async (bytes: Uint8Array) =>
      (await open(sliced('g.2bit', bytes))).read('chrM', { start: 0, end: 120 });
    for (let size = 4; size < whole.length; size++) {
      await expect(all(whole.subarray(0, size))).rejects.toThrow(FormatError);
    }
    for (let at = 4; at < whole.length; at++) {
      const result = await all(Buffer.from(whole).fill(255, at, at + 1)).catch((error) => error);
      expect(typeof result === 'string' || result instanceof FormatError).toBe(true);
    }
  });
});

describe('findGenome', () => {
  const large = (name: string, start: string, size: number): SlicedFile => {
    const bytes = Buffer.alloc(4e6, 'ACGT').fill(start, 0, start.length);
    return { name, size, read: (from, to) => Promise.resolve(bytes.subarray(from, to)) };
  };
  const isGenome = async (...files: SlicedFile[]) => Boolean((await findGenome(files)).genome);

  test.each([
    ['a small FASTA', '>chr1\n', 5e6, false],
    ['a chromosome', '>chr21\n', 5e7, true],
    ["Ensembl's chromosome", '>21 dna:chromosome chromosome:GRCh38:21:1:46709983:1\n', 5e7, true],
    ['many transcripts', '>a\nACGT\n>b\n', 5e7, false],
    ['a genome that starts with a short contig', '>a\nACGT\n>b\n', 3e9, true],
    ['a region', '>chr1:1001-50001000\n', 5e7, false],
    ['an annotation', '##gff-version 3\n', 2e9, false],
  ])('%s', async (_, start, size, expected) => {
    expect(await isGenome(large('x', start, size))).toBe(expected);
  });

  test('an indexed region keeps the coordinates in its header', async () => {
    const region = sliced('r.fa', '>chr1:11-14\nACGT\n');
    expect(await findGenome([region, sliced('r.fa.fai', '')])).toEqual({ others: [region] });
  });

  test('an index alone, and two genomes, are refused', async () => {
    await expect(isGenome(sliced('g.fa.fai', ''))).rejects.toThrow('g.fa.fai is an index');
    const both = ['a.2bit', 'b.2bit'].map((name) => sliced(name, twoBit(SEQUENCES)));
    await expect(isGenome(...both)).rejects.toThrow('are both genomes');
  });
});
