import { useMemo } from 'react';
import * as z from 'zod';
import type { Assignment } from '../../../analysis/evaluation/assign.ts';
import type { EvaluationCase } from '../../../analysis/evaluation/types.ts';
import type { MainAnalysis } from '../../../analysis/request.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { Measurement } from '../../../formats/measurements/types.ts';
import type { Session } from '../../../formats/session.ts';
import {
  getFeatureState,
  setFeatureState,
  useFeatureState,
} from '../../services/state/featureState.ts';
import { useRecord, useSession } from '../../services/state/session.ts';
import {
  CHOSEN,
  MEASUREMENTS,
  SETTINGS,
  type ComparisonSettings,
  type StoredMeasurement,
} from './state.ts';

export const ANALYSIS_OF = {
  reactivity: 'reactivity',
  structure: 'structure',
  exons: 'splice',
} as const satisfies Record<StoredMeasurement['kind'], MainAnalysis>;

export function changeSettings(changes: Partial<ComparisonSettings>): void {
  setFeatureState(SETTINGS, { ...getFeatureState(SETTINGS), ...changes });
}

export function caseOf(record: SequenceRecord, stored: StoredMeasurement): EvaluationCase {
  const sequence = stored.sequence === true ? record.sequence : stored.sequence;
  const measurement: Measurement =
    stored.kind === 'exons'
      ? { ...stored, sequence: sequence ?? record.sequence }
      : { ...stored, sequence };
  return { record, measurement, offset: stored.offset };
}

/** Entries keep their identity, since jobs are named by it. */
const known = new WeakMap<object, StoredMeasurement[]>();

function remembered(source: object, make: () => StoredMeasurement[]): StoredMeasurement[] {
  const measurements = known.get(source) ?? make();
  known.set(source, measurements);
  return measurements;
}

/** The structure and the exons that came with a record. They have no `file`. */
function ownMeasurements(record: SequenceRecord): StoredMeasurement[] {
  return remembered(record, () => {
    const { id, sequence, pairs, transcripts } = record;
    const shared = { file: '', id, sequence: true as const, warnings: [] };
    const measurements: StoredMeasurement[] = [];
    if (pairs) measurements.push({ ...shared, kind: 'structure', length: sequence.length, pairs });
    if (transcripts?.length) measurements.push({ ...shared, kind: 'exons', transcripts });
    return measurements;
  });
}

function droppedMeasurements(
  features: Session['recordFeatures'][string] | undefined,
): StoredMeasurement[] {
  const saved = features?.[MEASUREMENTS.key];
  if (!Array.isArray(saved)) return [];
  return remembered(saved, () => MEASUREMENTS.schema.safeParse(saved).data ?? []);
}

/** The selected record's entries: those that were dropped, and then its own. */
export function useMeasurements(): StoredMeasurement[] {
  const record = useRecord();
  const dropped = useFeatureState(MEASUREMENTS);
  return useMemo(() => [...dropped, ...ownMeasurements(record)], [dropped, record]);
}

export interface RecordMeasurement {
  /** The record's index, and the entry's among that record's. */
  record: number;
  index: number;
  stored: StoredMeasurement;
}

export function useAllMeasurements(): RecordMeasurement[] {
  const records = useSession((session) => session.records);
  const features = useSession((session) => session.recordFeatures);
  return useMemo(
    () =>
      records.flatMap((own, record) =>
        [...droppedMeasurements(features[record]), ...ownMeasurements(own)].map((stored, index) => {
          return { record, index, stored };
        }),
      ),
    [records, features],
  );
}

/** Adds a file's measurements to their records, in place of any from a file of the same name. */
export function attach(file: string, matches: Assignment['matches']): void {
  const { records, recordFeatures } = useSession.getState();
  const added = new Map<number, StoredMeasurement[]>();
  for (const { record, measurement } of matches) {
    const sequence = measurement.sequence === records[record].sequence || measurement.sequence;
    const measurements = added.get(record) ?? [];
    measurements.push({ ...measurement, file, sequence });
    added.set(record, measurements);
  }
  const changed = { ...recordFeatures };
  for (const [record, measurements] of added) {
    const kept = droppedMeasurements(changed[record]).filter((stored) => stored.file !== file);
    changed[record] = {
      ...changed[record],
      [MEASUREMENTS.key]: z.encode(MEASUREMENTS.schema, [...kept, ...measurements]),
      [CHOSEN.key]: kept.length,
    };
  }
  useSession.setState({ recordFeatures: changed });
}

/** Replaces one of the selected record's dropped entries, or with nothing removes it. */
export function replaceMeasurement(index: number, ...replacement: [StoredMeasurement] | []): void {
  setFeatureState(MEASUREMENTS, getFeatureState(MEASUREMENTS).toSpliced(index, 1, ...replacement));
}
