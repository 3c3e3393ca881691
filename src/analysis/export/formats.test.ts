import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { callPairs, collectProbabilities } from '../../bio/pairs.ts';
import { byTissue } from '../../bio/tracks.ts';
import { toCsv } from '../../formats/csv.ts';
import { safeFileName } from '../../formats/export/fileName.ts';
import { readMeasurements } from '../../formats/measurements/read.ts';
import { readRecords } from '../../formats/read.ts';
import { readTable } from '../../formats/table/read.ts';
import { pairTable, reactivityTable, spliceTable } from '../tables/main.ts';
import { EXPORT_FORMATS, exportFormat } from './formats.ts';
import { createWriter, exportRecord } from './write.ts';
import { zipBatch } from './zip.ts';

const model = { id: 'm', version: '1' };
const models = { reactivity: model, structure: model, splice: model };

/** Values in sixteenths, which four decimals hold exactly. The only splice site is at `site`. */
function entryOf(record, { site = 0, seed = 1 } = {}) {
  const { length } = record.sequence;
  const noise = (k) => (Math.floor(Math.abs(Math.sin(seed + k)) * 1e4) % 17) / 16;
  const track = (shift) => Float32Array.from({ length }, (_, k) => noise(k + shift));
  const probabilities = collectProbabilities(length, (i, j) => noise(i * 131 + j));
  const score = byTissue(() => Float32Array.from({ length }, (_, k) => (k === site ? 0.75 : 0)));
  return {
    record: { warnings: [], ...record },
    results: {
      reactivity: { model, value: { '2A3': track(0), DMS: track(500) } },
      structure: { model, value: { probabilities, pairs: callPairs(probabilities, 0.9) } },
      splice: { model, value: { score, usage: score } },
    },
  };
}

const write = (id, item) => [...exportRecord(exportFormat(id), item).chunks].join('');
const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('track'))
    .map((line) => line.split('\t'));

it('writes exons by tissue with their record and model, and refuses scores alone', () => {
  const exons = [0, 6].map((start) => ({ start, end: start + 3 }));
  const transcripts = [{ id: 't', strand: '+', exons }];
  const item = entryOf({ id: 'x', sequence: 'ACGUACGUA', transcripts }, { site: 2 });
  expect(write('exons', item).split(/\r?\n/)[1]).toMatch(/^t,1,1,3(,0\.750*){4},[0.]+,x,m@1$/);
  delete item.results.splice.value.usage;
  expect(() => write('exons', item)).toThrow('needs splice site usage');
});

describe('a written file', { timeout: 120_000 }, () => {
  const items = fc
    .tuple(
      fc.stringMatching(/^[\w=+@<>./,;"-]{1,12}$/),
      fc.stringMatching(/^[ACGU]{1,40}$/),
      fc.nat(1000),
    )
    .map(([id, sequence, seed]) => entryOf({ id, sequence }, { seed }));
  const always = (check) => fc.assert(fc.property(items, check), { seed: 4, numRuns: 60 });

  it.each(['dbn', 'ct', 'bpseq'])('gives back its pseudoknots and odd pairs as %s', (id) => {
    always((item) => {
      const pairs = item.results.structure.value.pairs.map(({ i, j }) => ({ i, j }));
      expect(readRecords(write(id, item))).toMatchObject({
        records: [{ ...item.record, pairs }],
        problems: [],
      });
    });
  });

  it('gives back its reactivity as CSV and .shape, where DMS is missing at G and U', () => {
    always((item) => {
      const { record, results } = item;
      const { value } = results.reactivity;
      for (const csv of [write('csv', item), toCsv(reactivityTable(record, results.reactivity))]) {
        expect(readMeasurements(csv).measurements).toMatchObject(
          ['2A3', 'DMS'].map((probe) => ({
            id: record.id,
            sequence: record.sequence,
            probe,
            values: value[probe],
          })),
        );
      }
      const shape = (id) => readMeasurements(write(id, item)).measurements[0].values;
      expect(shape('shape')).toEqual(value['2A3']);
      expect(shape('shape-dms')).toEqual(
        value.DMS.map((x, k) => ('AC'.includes(record.sequence[k]) ? x : NaN)),
      );
    });
  });

  it('gives back its probabilities as a list and a matrix, 1-based with i < j', () => {
    always((item) => {
      const { structure } = item.results;
      const { i, j, p } = structure.value.probabilities;
      const expected = Array.from(p, (value, k) => [i[k] + 1, j[k] + 1, value]);
      for (const list of [write('pairs', item), toCsv(pairTable(structure))]) {
        expect(readTable(list).rows.map(({ cells }) => cells.slice(0, 3).map(Number))).toEqual(
          expected,
        );
      }
      const cells = rowsOf(write('prob', item)).flatMap((row, a) =>
        row.map((cell, b) => [a + 1, b + 1, Number(cell)]),
      );
      expect(cells.filter((cell) => cell[2] > 0)).toEqual(expected);
    });
  });

  it('has position 100 as 99 100 in BED, under the unchanged id', () => {
    const bed = write('bed', entryOf({ id: 'my|gene', sequence: 'A'.repeat(120) }, { site: 99 }));
    expect(rowsOf(bed)).toEqual([
      ['my|gene', '99', '100', 'heart=0.75,liver=0.75,brain=0.75,testis=0.75', '750', '+'],
    ]);
    expect(readRecords(bed).annotation).toMatchObject([
      { chrom: 'my|gene', exons: [{ start: 99, end: 100 }] },
    ]);
  });

  it('names the tissue, quantity, unit and model of each column, with the genome position', () => {
    const { record, results } = entryOf(readRecords('>chr1:c14-11\nACGT').records[0]);
    const { columns, rows } = readTable(toCsv(spliceTable(record, results.splice)));
    expect(columns).toContain('testis splice usage 0-1 (m@1)');
    expect(rows[0].cells.slice(1, 8)).toEqual([
      '1',
      'A',
      'chr1',
      '14',
      'minus',
      'as given',
      '0.75',
    ]);
  });

  it('keeps a formula as text', () => {
    expect(write('csv', entryOf({ id: '=cmd()', sequence: 'A' })).split('\n')[1]).toMatch(
      /^'=cmd\(\),1,A/,
    );
  });
});

describe('a batch', () => {
  const batch = ['../x', 'X', '=cmd()', '<script>', 'CON'].map((id) =>
    entryOf({ id, sequence: 'GGGAAAUCCC' }),
  );
  const failed = { record: { id: 'failed', sequence: 'ACG', warnings: [] }, results: {} };

  it('numbers the bases of a submission in one run, past a failed record', () => {
    const writer = createWriter(exportFormat('ribonanza'), models);
    expect(() => writer(failed)).toThrow(/needs a reactivity result/);
    const { columns, rows } = readTable(batch.flatMap((item) => [...writer(item)]).join(''));
    expect(columns).toEqual(['id', 'reactivity_DMS_MaP', 'reactivity_2A3_MaP']);
    expect(rows.map(({ cells }) => Number(cells[0]))).toEqual(
      Array.from({ length: 50 }, (_, k) => k + 3),
    );
  });

  it('is refused in a format that holds one record', () => {
    const writer = createWriter(exportFormat('shape'), models);
    writer(batch[0]);
    expect(() => writer(batch[1])).toThrow(/holds one record/);
  });

  it('becomes a zip with safe, unique paths and an index', async () => {
    const chunks = [];
    for await (const chunk of zipBatch(() => [...batch, failed], EXPORT_FORMATS, models))
      chunks.push(chunk);
    const files = unzipSync(Buffer.concat(chunks));
    expect(Object.keys(files).filter((path) => path.startsWith('ct/'))).toEqual(
      ['x', 'X_2', 'cmd', 'script', '_CON'].map((name) => `ct/${name}.ct`),
    );
    expect(strFromU8(files['ct/X_2.ct'])).toBe(write('ct', batch[1]));
    expect(readTable(files['results.csv']).rows).toHaveLength(50);
    expect(strFromU8(files['index.csv'])).toMatch(
      /\n'=cmd\(\),cmd,10,m@1.*\nfailed,.*needs a structure result/s,
    );
  });

  it('gives any id a name with no folder and no leading dot', () => {
    const safe = (id) => /^[\p{L}\p{N}_][\p{L}\p{N}._-]*$/u.test(safeFileName(id));
    fc.assert(fc.property(fc.oneof(fc.string(), fc.string({ unit: 'binary' })), safe), { seed: 4 });
  });
});

describe.skipIf(spawnSync('bedtools', ['--version']).error)('bedtools', () => {
  it('finds the right base under each value, on the minus strand', () => {
    const folder = mkdtempSync(join(tmpdir(), 'ribolens-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const genome = join(folder, 'genome.fa');
    writeFileSync(genome, '>chr1\nTTTTACGGTTTT\n');
    const item = entryOf(readRecords('>chr1:c8-5\nCCGT').records[0], { site: 2 });
    const bases = (input, ...flags) =>
      rowsOf(
        execFileSync('bedtools', ['getfasta', '-fi', genome, '-bed', '-', '-bedOut', ...flags], {
          input,
          stdio: 'pipe',
        }).toString(),
      );
    expect(bases(write('bed', item), '-s').map((row) => row.at(-1))).toEqual(['G']);
    const graph = bases(write('bedgraph', item));
    expect(graph).toHaveLength(4 + 2 + 8 * 4);
    expect(graph.slice(6, 10).map((row) => row.slice(3).join())).toEqual([
      '0,A',
      '0.75,C',
      '0,G',
      '0,G',
    ]);
  });
});
