import { holdsWhole, matureRna, withTranscript } from '../../../lookup/transcripts.ts';
import { collectResults, storeResults } from '../../services/jobs/storedResults.ts';
import { useSession } from '../../services/state/session.ts';
import { origins, type Origin } from './state.ts';

export type Form = 'gene' | 'mature';

/** Puts one of a record's transcripts, with its introns or spliced, in the selected record's place. */
export function showTranscript(origin: Origin, id: string, form: Form): void {
  const { source } = origin;
  const transcript = source.transcripts?.find((each) => each.id === id);
  if (!transcript) return;
  const isMature = form === 'mature' && holdsWhole(source, transcript);
  const isDefault = transcript === source.transcripts?.[0];
  const unspliced = isDefault ? source : withTranscript(source, transcript);
  const record = isMature ? matureRna(source, transcript) : unspliced;

  const { records: before, selected, settings, view, recordFeatures } = useSession.getState();
  const wasMature = before[selected].spliced;
  const current = { view, region: settings.region, features: recordFeatures[selected] };
  const saved = wasMature ? origin.saved : current;
  origins.set(record, { ...origin, saved });

  const records = before.with(selected, record);
  if (!isMature && !wasMature) {
    storeResults(
      records,
      collectResults(before).filter((result) => result.record === selected),
    );
  }
  // Positions on the one form mean nothing on the other.
  const blank = { view: { ...view, range: null, selection: null, tool: null }, region: null };
  const next: NonNullable<Origin['saved']> = isMature ? blank : (saved ?? blank);
  useSession.setState({
    records,
    settings: { ...settings, region: next.region, strand: isMature ? '+' : transcript.strand },
    view: next.view,
    recordFeatures: { ...recordFeatures, [selected]: next.features ?? {} },
  });
}
