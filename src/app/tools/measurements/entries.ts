import { useMemo } from 'react';
import * as z from 'zod';
import type { Assignment } from '../../../analysis/evaluation/assign.ts';
import type { Evaluated, Trial } from '../../../analysis/evaluation/types.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { Measurement } from '../../../formats/measurements/types.ts';
import type { Session } from '../../../formats/session.ts';
import { getFeatureState, setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { useRecord, useSession } from '../../services/state/session.ts';
import { CHOSEN, ENTRIES, SETTINGS, type ComparisonSettings, type Entry } from './state.ts';

export const ANALYSIS_OF = {
  reactivity: 'reactivity',
  structure: 'structure',
  exons: 'splice',
} as const satisfies Record<Entry['kind'], Evaluated>;

export function changeSettings(changes: Partial<ComparisonSettings>): void {
  setFeatureState(SETTINGS, { ...getFeatureState(SETTINGS), ...changes });
}

export function trialOf(record: SequenceRecord, entry: Entry): Trial {
  const sequence = entry.sequence === true ? record.sequence : entry.sequence;
  const measurement: Measurement =
    entry.kind === 'exons'
      ? { ...entry, sequence: sequence ?? record.sequence }
      : { ...entry, sequence };
  return { record, measurement, offset: entry.offset };
}

/** Entries keep their identity, since jobs are named by it. */
const known = new WeakMap<object, Entry[]>();

function remembered(source: object, make: () => Entry[]): Entry[] {
  const entries = known.get(source) ?? make();
  known.set(source, entries);
  return entries;
}

/** The structure and the exons that came with a record. They have no `file`. */
function ownEntries(record: SequenceRecord): Entry[] {
  return remembered(record, () => {
    const { id, sequence, pairs, transcripts } = record;
    const shared = { file: '', id, sequence: true as const, warnings: [] };
    const entries: Entry[] = [];
    if (pairs) entries.push({ ...shared, kind: 'structure', length: sequence.length, pairs });
    if (transcripts?.length) entries.push({ ...shared, kind: 'exons', transcripts });
    return entries;
  });
}

function droppedEntries(features: Session['recordFeatures'][string] | undefined): Entry[] {
  const stored = features?.[ENTRIES.key];
  if (!Array.isArray(stored)) return [];
  return remembered(stored, () => ENTRIES.schema.safeParse(stored).data ?? []);
}

/** The selected record's entries: those that were dropped, and then its own. */
export function useEntries(): Entry[] {
  const record = useRecord();
  const dropped = useFeatureState(ENTRIES);
  return useMemo(() => [...dropped, ...ownEntries(record)], [dropped, record]);
}

export interface BatchEntry {
  /** The record's index, and the entry's among that record's. */
  record: number;
  index: number;
  entry: Entry;
}

export function useAllEntries(): BatchEntry[] {
  const records = useSession((session) => session.records);
  const features = useSession((session) => session.recordFeatures);
  return useMemo(
    () =>
      records.flatMap((own, record) =>
        [...droppedEntries(features[record]), ...ownEntries(own)].map((entry, index) => {
          return { record, index, entry };
        }),
      ),
    [records, features],
  );
}

/** Adds a file's measurements to their records, in place of any from a file of the same name. */
export function attach(file: string, matches: Assignment['matches']): void {
  const { records, recordFeatures } = useSession.getState();
  const added = new Map<number, Entry[]>();
  for (const { record, measurement } of matches) {
    const sequence = measurement.sequence === records[record].sequence || measurement.sequence;
    const entries = added.get(record) ?? [];
    entries.push({ ...measurement, file, sequence });
    added.set(record, entries);
  }
  const changed = { ...recordFeatures };
  for (const [record, entries] of added) {
    const kept = droppedEntries(changed[record]).filter((entry) => entry.file !== file);
    changed[record] = {
      ...changed[record],
      [ENTRIES.key]: z.encode(ENTRIES.schema, [...kept, ...entries]),
      [CHOSEN.key]: kept.length,
    };
  }
  useSession.setState({ recordFeatures: changed });
}

/** Replaces one of the selected record's dropped entries, or with nothing removes it. */
export function replaceEntry(index: number, ...replacement: [Entry] | []): void {
  setFeatureState(ENTRIES, getFeatureState(ENTRIES).toSpliced(index, 1, ...replacement));
}
