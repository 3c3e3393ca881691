import type { PlacedTranscript, SequenceRecord } from '../../bio/record.ts';
import { attachAnnotation } from '../../formats/annotation/attach.ts';
import { nameRecords } from '../../formats/collector.ts';
import type { Measurement, MeasurementReading } from '../../formats/measurements/types.ts';
import { quote } from '../../formats/problem.ts';
import { Mismatch, placeMeasurement, spellingOf } from './placement.ts';

export interface Assignment {
  /** Each measurement that found a record, with that record's index. */
  matches: { record: number; measurement: Measurement }[];
  /** Why each of the others found none. */
  mismatches: string[];
  warnings: string[];
}

/** The most bases that one file may be searched against, summed over its measurements. */
const SEARCH_BUDGET = 20_000_000;

function indexBy(records: readonly SequenceRecord[], keyOf: (record: SequenceRecord) => string) {
  const indices = new Map<string, number>();
  records.forEach((record, index) => {
    if (!indices.has(keyOf(record))) indices.set(keyOf(record), index);
  });
  return indices;
}

/** A record for each sequence that the measurements carry, and the measurements on those. */
export function ownRecords(
  measurements: readonly Measurement[],
): Assignment & { records: SequenceRecord[] } {
  const records: SequenceRecord[] = [];
  const indices = new Map<string, number>();
  const assignment: Assignment = { matches: [], mismatches: [], warnings: [] };
  for (const measurement of measurements) {
    const { id, sequence, warnings } = measurement;
    if (!sequence) {
      assignment.mismatches.push(`${quote(id)} has no sequence of its own.`);
      continue;
    }
    const key = `${id}\n${spellingOf(sequence)}`;
    const record = indices.get(key) ?? records.push({ id, sequence, warnings }) - 1;
    indices.set(key, record);
    assignment.matches.push({ record, measurement });
  }
  return { ...assignment, records: nameRecords(records) };
}

function assignAnnotation(
  records: readonly SequenceRecord[],
  annotation: readonly PlacedTranscript[],
): Assignment {
  const bare = records.map((record) => ({ ...record, transcripts: undefined, warnings: [] }));
  const attached = attachAnnotation(bare, annotation);
  const matches = attached.records.flatMap(({ id, sequence, transcripts, warnings }, record) => {
    if (!transcripts) return [];
    return { record, measurement: { kind: 'exons' as const, id, sequence, transcripts, warnings } };
  });
  return matches.length > 0
    ? { matches, mismatches: [], warnings: attached.warnings }
    : { matches, mismatches: attached.warnings, warnings: [] };
}

/**
 * Finds each measurement's record: by an equal sequence, else the record that it fits best. One
 * with no sequence goes by its id, or else to the record at `fallback`.
 */
export function assign(
  records: readonly SequenceRecord[],
  { measurements, annotation }: Pick<MeasurementReading, 'measurements' | 'annotation'>,
  { fallback, offset }: { fallback?: number; offset?: number } = {},
): Assignment {
  if (annotation) return assignAnnotation(records, annotation);
  const byId = indexBy(records, ({ id }) => id);
  const bySequence = indexBy(records, ({ sequence }) => spellingOf(sequence));
  const total = records.reduce((sum, { sequence }) => sum + sequence.length, 0);
  const searchAll = total * measurements.length <= SEARCH_BUDGET;
  const unsequenced = new Set(measurements.flatMap(({ id, sequence }) => (sequence ? [] : id)));
  const namesRecord = [...unsequenced].some((id) => byId.has(id));

  /** Of a file's several RNAs, the fallback takes one only if no name tells and its length fits. */
  const mayFallBack = (measurement: Measurement, { sequence }: SequenceRecord): boolean =>
    unsequenced.size === 1 ||
    (!namesRecord &&
      measurement.kind === 'reactivity' &&
      measurement.values.length === sequence.length);

  function recordOf(measurement: Measurement): number {
    const named = byId.get(measurement.id);
    const expected = named ?? fallback;
    if (!measurement.sequence) {
      if (named !== undefined) return named;
      if (fallback !== undefined && mayFallBack(measurement, records[fallback])) return fallback;
      throw new Mismatch('It has no sequence, and no record has its name.');
    }
    const spelling = spellingOf(measurement.sequence);
    if (named !== undefined && spellingOf(records[named].sequence) === spelling) return named;
    const equal = bySequence.get(spelling);
    if (equal !== undefined) return equal;

    let best: { index: number; agreeing: number } | undefined;
    let mismatch: Mismatch | undefined;
    const first = expected === undefined ? [] : [expected];
    for (const index of new Set([...first, ...(searchAll ? records.keys() : [])])) {
      try {
        const { covered, substituted } = placeMeasurement({
          record: records[index],
          measurement,
          offset,
        });
        if (index === named) return index;
        const agreeing = covered.end - covered.start - substituted.length;
        if (!best || agreeing > best.agreeing) best = { index, agreeing };
      } catch (error) {
        if (!(error instanceof Mismatch)) throw error;
        if (index === expected) mismatch = error;
      }
    }
    if (best) return best.index;
    throw mismatch ?? new Mismatch('No record has its sequence or its name.');
  }

  const assignment: Assignment = { matches: [], mismatches: [], warnings: [] };
  for (const measurement of measurements) {
    try {
      assignment.matches.push({ record: recordOf(measurement), measurement });
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      assignment.mismatches.push(`${measurement.id}: ${error.message}`);
    }
  }
  return assignment;
}
