import { annotatedStrand } from '../../../analysis/request.ts';
import { plural } from '../../../bio/format.ts';
import type { PlacedTranscript } from '../../../bio/record.ts';
import { attachAnnotation } from '../../../formats/annotation/attach.ts';
import { collectResults, storeResults } from '../../services/jobs/storedResults.ts';
import { useSession } from '../../services/state/session.ts';

/** Puts transcripts on the open records, which keep their results. Gives notes for the user. */
export function annotateOpenRecords(annotation: readonly PlacedTranscript[]): string[] {
  const { records: before, selected, settings } = useSession.getState();
  const { records, warnings } = attachAnnotation(before, annotation);
  const changed = (index: number): boolean => records[index] !== before[index];
  const count = records.filter((_, index) => changed(index)).length;
  if (count === 0) return warnings;

  storeResults(
    records,
    collectResults(before).filter(({ record }) => changed(record)),
  );
  const strand = (changed(selected) && annotatedStrand(records[selected])) || settings.strand;
  useSession.setState({ records, settings: { ...settings, strand } });
  return [`The annotation is on ${plural(count, 'record')}, with the splice tracks.`, ...warnings];
}
