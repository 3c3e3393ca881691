import type { PlacedTranscript, SequenceRecord } from '../bio/record.ts';
import { attachAnnotation } from './annotation/attach.ts';
import { bedReader } from './annotation/bed.ts';
import { gffReader } from './annotation/gff.ts';
import { readAll } from './annotation/reader.ts';
import { Collector, nameRecords } from './collector.ts';
import type { Format } from './detect.ts';
import { stemOf } from './header.ts';
import { checkCount } from './limits.ts';
import { ColumnError } from './measurements/columnRoles.ts';
import { perBaseTable } from './measurements/layout.ts';
import { readPerBase } from './measurements/positions.ts';
import { PROFILE_READERS } from './measurements/profiles.ts';
import type { Measurement, MeasurementOptions } from './measurements/types.ts';
import { namesRefusal } from './names.ts';
import { openInput, type Source } from './open.ts';
import { FormatError, toProblem } from './problem.ts';
import { readAlignment } from './sequences/alignment.ts';
import { readBprna } from './sequences/bprna.ts';
import { readFasta } from './sequences/fasta.ts';
import { readFastq } from './sequences/fastq.ts';
import { readEmbl, readGenBank } from './sequences/flatFile.ts';
import { readMmcif } from './sequences/mmcif.ts';
import { readMsf } from './sequences/msf.ts';
import { readBpseq, readCt } from './sequences/pairTable.ts';
import { readPdb } from './sequences/pdb.ts';
import { eachRowRecord } from './sequences/rows.ts';
import { readSeq } from './sequences/seq.ts';
import { tableOf } from './table/read.ts';
import type { Reading, ReadOptions } from './types.ts';

type Records = Collector<SequenceRecord>;

const SEQUENCE_READERS: Partial<
  Record<Format, (text: string, out: Records, options: ReadOptions) => void>
> = {
  fasta: readFasta,
  fastq: readFastq,
  genbank: readGenBank,
  embl: readEmbl,
  alignment: readAlignment,
  msf: readMsf,
  seq: readSeq,
  pdb: readPdb,
  mmcif: readMmcif,
  ct: readCt,
  bpseq: readBpseq,
  bprna: readBprna,
};

const NOT_SEQUENCES: Partial<Record<Format, string>> = {
  vcf: 'is a VCF, which lists variants. Score them against a reference sequence.',
  sam: 'is a SAM alignment. Convert it with "samtools fasta".',
};

/** The sequences in a file of measurements, each once however many profiles it has. */
function addMeasured(
  out: Records,
  read: (measured: Collector<Measurement>, options: MeasurementOptions) => void,
): void {
  let measured = new Collector<Measurement>(out.fileName);
  try {
    read(measured, {});
  } catch (error) {
    if (!(error instanceof ColumnError)) throw error;
    // The sequence is the same whichever column is the profile.
    measured = new Collector<Measurement>(out.fileName);
    read(measured, { column: error.columns[0] });
  }
  out.absorb(measured);
  const records = new Map<string, SequenceRecord>();
  for (const measurement of measured.items) {
    const { id, sequence, warnings } = measurement;
    if (!sequence) {
      throw new FormatError(
        `${out.fileName} holds reactivities but no sequence. Give the sequence first, and compare with these.`,
      );
    }
    const pairs = measurement.kind === 'structure' && { pairs: measurement.pairs };
    records.set(`${id}\n${sequence}`, { id, sequence, warnings, ...pairs });
  }
  for (const record of records.values()) out.items.push(record);
}

function addTable(source: Source, out: Records): void {
  const table = tableOf(source);
  out.absorb(table);
  const layout = perBaseTable(table);
  if (layout) addMeasured(out, (...rest) => readPerBase(table, layout, ...rest));
  else eachRowRecord(table, out, (record) => out.items.push(record));
}

/** GFF3 may end with its sequences, which are read in place so that line numbers hold. */
function addGff(text: string, out: Records): PlacedTranscript[] {
  const start = text.search(/^(?:##FASTA|>)/m);
  if (start < 0) return readAll(gffReader(out), text);
  const features = text.slice(0, start);
  const annotation = readAll(gffReader(out), features);
  readFasta(features.replace(/[^\n]+/g, '') + text.slice(start), out);
  return annotation;
}

function annotate(reading: Reading, annotation: readonly PlacedTranscript[]): Reading {
  const { records, warnings } = attachAnnotation(reading.records, annotation);
  return { ...reading, records, warnings: [...reading.warnings, ...warnings] };
}

/** The records or the annotation in an opened input. Throws a `FormatError`. */
export function readSource(source: Source, options: ReadOptions = {}): Reading {
  const { text, format, fileName } = source;
  const refusal = NOT_SEQUENCES[format];
  if (refusal) throw new FormatError(`${fileName} ${refusal}`);
  const names = namesRefusal(text);
  if (names) throw new FormatError(names);

  const out = new Collector<SequenceRecord>(fileName);
  const [readSequences, readProfiles] = [SEQUENCE_READERS[format], PROFILE_READERS[format]];
  let annotation: PlacedTranscript[] = [];
  if (readSequences) readSequences(text, out, options);
  else if (readProfiles) addMeasured(out, (...rest) => readProfiles(text, ...rest));
  else if (format === 'bed') annotation = readAll(bedReader(out), text);
  else if (format === 'gff') annotation = addGff(text, out);
  else addTable(source, out);

  const problems = out.problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const reading: Reading = { records: nameRecords(out.items), problems, warnings: out.warnings };
  if (out.joinedLines) reading.joinedLines = true;
  if (annotation.length > 0) {
    return out.items.length > 0 ? annotate(reading, annotation) : { ...reading, annotation };
  }
  if (out.items.length + problems.length > 0) return reading;
  throw new FormatError(`${fileName} holds no ${format === 'gff' ? 'exons' : 'sequences'}.`);
}

const refused = (error: unknown): Reading => ({
  records: [],
  problems: [toProblem(error)],
  warnings: [],
});

function readInput(input: Uint8Array | string, fileName: string, options: ReadOptions): Reading {
  try {
    const source = openInput(input, fileName);
    const reading = readSource(source, options);
    return { ...reading, warnings: [...source.warnings, ...reading.warnings] };
  } catch (error) {
    return refused(error);
  }
}

/** Reads a paste or a file. The content decides the format; `fileName` is for messages and for what the file leaves unnamed. */
export function readRecords(
  input: Uint8Array | string,
  fileName = 'The input',
  options: ReadOptions = {},
): Reading {
  const reading = readInput(input, fileName, options);
  if (!reading.annotation) return reading;
  const message = `${fileName} is annotation, with no sequence. Open it together with its sequences.`;
  return { ...reading, problems: [{ message }, ...reading.problems] };
}

/**
 * Reads files that were dropped together: ids are unique across them, and annotation goes onto
 * their records. If there are no records, `annotation` is left for those that are already open.
 * `streamed` is annotation that was too large to read whole.
 */
export function readFiles(
  files: readonly { name: string; content: Uint8Array | string }[],
  options: ReadOptions = {},
  streamed: readonly PlacedTranscript[] = [],
): Reading {
  const readings = files.map(({ name, content }) => {
    const reading = readInput(content, name, options);
    const label = (text: string): string =>
      files.length === 1 || text.startsWith(name) ? text : `${name}: ${text}`;
    const problems = reading.problems.map((problem) => ({
      ...problem,
      message: label(problem.message),
    }));
    const [only, ...others] = reading.records;
    const nameless = files.length > 1 && others.length === 0 && only?.id === 'sequence_1';
    const records = nameless ? [{ ...only, id: stemOf(name) || only.id }] : reading.records;
    return { ...reading, records, problems, warnings: reading.warnings.map(label) };
  });
  const records = readings.flatMap((reading) => reading.records);
  try {
    checkCount(records.length, 'This set of files');
  } catch (error) {
    return refused(error);
  }
  const merged: Reading = {
    records: nameRecords(records),
    problems: readings.flatMap(({ problems }) => problems),
    warnings: readings.flatMap(({ warnings }) => warnings),
  };
  if (readings.some(({ joinedLines }) => joinedLines)) merged.joinedLines = true;
  const annotation = readings.flatMap((reading) => reading.annotation ?? []).concat(streamed);
  if (annotation.length === 0) return merged;
  return records.length > 0 ? annotate(merged, annotation) : { ...merged, annotation };
}
