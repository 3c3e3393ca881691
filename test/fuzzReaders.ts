// Damages binary and 3D files and reads them. Its test runs it in a process with little memory.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { readRecords } from '../src/formats/read.ts';
import { SAMPLES, sheet, SNAPGENE_FEATURE, snapGene, workbook } from './formatSamples.ts';

const plasmid = snapGene('acgt'.repeat(5), SNAPGENE_FEATURE);
const FILES = [
  plasmid,
  snapGene('ACGU', '', 32),
  Buffer.concat([gzipSync(plasmid.subarray(0, 30)), gzipSync(plasmid.subarray(30))]),
  workbook({ a: sheet(['id', 'sequence'], ['a', 'ACGUACGU']) }),
  Buffer.from(SAMPLES.pdb),
  Buffer.from(SAMPLES.cif),
];

/** Lengths that lie matter most, so half of the edits write one near the start. */
const edit = fc.oneof(
  fc.tuple(fc.nat(), fc.nat(8), fc.uint8Array({ maxLength: 4 })),
  fc.tuple(
    fc.nat(60),
    fc.constant(4),
    fc.constantFrom([255, 255, 255, 255], [127, 255, 255, 255], [0, 0, 0, 0]),
  ),
);

let [read, slowestMs] = [0, 0];
fc.assert(
  fc.property(
    fc.constantFrom(...FILES),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (file, edits) => {
      const bytes = [...file];
      for (const [at, cut, put] of edits) bytes.splice(at % (bytes.length + 1), cut, ...put);
      const before = process.cpuUsage();
      const { records, problems } = readRecords(Uint8Array.from(bytes));
      slowestMs = Math.max(slowestMs, process.cpuUsage(before).user / 1000);
      read += records.length;
      const isSound = ({ sequence, transcripts = [] }) =>
        /^[ACGTUN]+$/.test(sequence) &&
        transcripts.every(({ exons }) =>
          exons.every(({ start, end }) => start >= 0 && start < end && end <= sequence.length),
        );
      return records.length + problems.length > 0 && records.every(isSound);
    },
  ),
  { seed: 20, numRuns: 3000 },
);
console.log(JSON.stringify({ read, slowestMs, peakMb: process.resourceUsage().maxRSS / 1024 }));
