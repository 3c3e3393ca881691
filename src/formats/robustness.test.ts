import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { SAMPLES, workbook } from '../../test/formatSamples.ts';
import { readMeasurements } from './measurements/read.ts';
import { readRecords } from './read.ts';
import { readTable } from './table/read.ts';

const refusal = (input) => {
  const { records, problems } = readRecords(input, 'upload');
  expect(records).toEqual([]);
  return problems[0].message;
};

function expectSound(input) {
  const { records, problems } = readRecords(input);
  expect(records.length + problems.length).toBeGreaterThan(0);
  expect(new Set(records.map(({ id }) => id)).size).toBe(records.length);
  for (const { sequence, pairs = [], transcripts = [] } of records) {
    expect(sequence).toMatch(/^[ACGTUN]+$/);
    const spans = [
      ...pairs.map(({ i, j }) => [i, j + 1]),
      ...transcripts.flatMap(({ exons }) => exons.map(({ start, end }) => [start, end])),
    ];
    expect(
      spans.filter(([start, end]) => !(start >= 0 && start < end && end <= sequence.length)),
    ).toEqual([]);
  }
  for (const { sequence, values } of readMeasurements(input).measurements) {
    if (sequence && values) expect(values).toHaveLength(sequence.length);
  }
  const { columns, rows } = readTable(input);
  expect(rows.filter(({ cells }) => cells.length !== columns.length)).toEqual([]);
}

describe.each(Object.entries(SAMPLES))('%s', (_, text) => {
  const content = (input) => {
    const { records, annotation } = readRecords(input);
    return [records, annotation, readMeasurements(input).measurements];
  };

  it('reads the same however it was saved', () => {
    const forms = [
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
      gzipSync(text),
      `\n\n${text.replaceAll('\n', ' \n\n')}`,
      text.replaceAll(' ', '\u00a0').trimEnd(),
    ];
    for (const form of forms) expect(content(form)).toEqual(content(text));
  });
});

describe('a reader', { timeout: 120_000 }, () => {
  const settings = { seed: 4, numRuns: 600 };
  const scraps = [
    '',
    '\n',
    '\t',
    ' ',
    ',',
    ';',
    '"',
    '>',
    '@',
    '#',
    '(',
    ')',
    '[',
    '.',
    '-',
    '0',
    '1',
    '-1',
    '99999999999',
    'ß',
    'ﬅ',
    '😀',
    '//',
    'A',
    '{',
    ':',
    '__proto__',
    'constructor',
  ];

  it('survives any edit to a good file', () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(12),
      fc.oneof(fc.constantFrom(...scraps), fc.string({ maxLength: 3 })),
    );
    const edits = fc.array(edit, { minLength: 1, maxLength: 4, size: 'max' });
    fc.assert(
      fc.property(fc.constantFrom(...Object.values(SAMPLES)), edits, (sample, changes) => {
        const apply = (text, [at, cut, put]) =>
          text.slice(0, at % (text.length + 1)) + put + text.slice((at % (text.length + 1)) + cut);
        expectSound(changes.reduce(apply, sample));
      }),
      settings,
    );
  });

  it('survives any bytes, and damage to packed files', () => {
    const packed = [
      gzipSync(SAMPLES.gb),
      workbook({ a: '<row><c t="s"><v>0</v></c></row>' }, ['<t>ACGU</t>']),
    ];
    const damaged = fc
      .tuple(fc.constantFrom(...packed), fc.nat(), fc.nat(255))
      .map(([bytes, at, value]) => Uint8Array.from(bytes).with(at % bytes.length, value));
    fc.assert(fc.property(fc.oneof(fc.uint8Array({ maxLength: 200 }), damaged), expectSound), {
      ...settings,
      numRuns: settings.numRuns / 3,
    });
  });

  it.each([' ', '1', '(', '"', '.', 'a', ',', '\n', '1 '])(
    'does not hang on a long run of %j',
    (piece) => {
      for (const text of ['', '>a\nACGU\n', SAMPLES.csv, SAMPLES.gb.slice(0, 300)])
        expectSound(`${text}${piece.repeat(40_000)}!`);
    },
  );
});

describe('a file that cannot be read', { timeout: 120_000 }, () => {
  it.each([
    ['a PDF', strToU8('%PDF-1.7\n1 0 obj')],
    ['a Word document', zipSync({ 'word/document.xml': strToU8('<w/>') })],
    ['a zip archive', zipSync({ 'a.fa': strToU8('ACGU') })],
    ['an old or encrypted Word or Excel file', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1)],
    ['a rich text', strToU8('{\\rtf1 ACGU}')],
    ['a web page', strToU8('<!DOCTYPE html><p>Not found')],
    ['a VCF', '##fileformat=VCFv4.2\n'],
    ['empty', ' \n'],
  ])('is named as %s', (kind, input) => expect(refusal(input)).toContain(`upload is ${kind}`));

  it('is refused when it unpacks to over 200 MB', () => {
    const member = gzipSync(Buffer.alloc(8 << 20, 'A'));
    expect(refusal(Buffer.concat(Array(1000).fill(member)))).toMatch(
      /upload is over the limit of 200 MB/,
    );
  });

  it('is refused when a small workbook repeats a long text to over 200 MB', () => {
    const rows = '<row><c t="s"><v>0</v></c></row>'.repeat(210);
    expect(refusal(workbook({ a: rows }, [`<t>${'A'.repeat(1 << 20)}</t>`]))).toMatch(/200 MB/);
  });

  it('is refused with over 100,000 records or 5,000,000 lines', () => {
    expect(refusal('>a\nA\n'.repeat(100_001))).toMatch(/100,000 records/);
    expect(refusal('A\n'.repeat(5_000_001))).toMatch(/5,000,000 lines/);
  });
});
