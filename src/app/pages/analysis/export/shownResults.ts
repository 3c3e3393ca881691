import { MAIN_ANALYSES, runSpec, satisfies } from '../../../../analysis/request.ts';
import { partOf } from '../../../../bio/region.ts';
import type { Range } from '../../../../bio/sequence.ts';
import { byTissue, type Splice, type TissueTracks } from '../../../../bio/tracks.ts';
import type { RecordResults } from '../../../../formats/export/values.ts';
import type { SavedResult } from '../../../../formats/project.ts';
import { collectResults } from '../../../services/jobs/storedResults.ts';
import { notify } from '../../../services/state/notices.ts';
import { useSession } from '../../../services/state/session.ts';

function cutSplice({ score, usage }: Splice, { start, end }: Range): Splice {
  const cut = (tracks: TissueTracks): TissueTracks =>
    byTissue((tissue) => tracks[tissue].subarray(start, end));
  return { score: cut(score), usage: usage && cut(usage) };
}

/**
 * The results of all the main figures, for a file. They are of the selected record, or of a
 * region of it. The user is told of a result that is missing.
 */
export function shownResults(region: Range | null): RecordResults {
  const { records, selected, settings } = useSession.getState();
  const { strand, span, models } = settings;
  const subject = partOf(records[selected], region);
  const isShown = (result: SavedResult): boolean =>
    satisfies(result, runSpec(result.analysis, models[result.analysis], { region, strand, span }));

  const results: RecordResults['results'] = {};
  for (const result of collectResults([records[selected]]).filter(isShown)) {
    if (result.analysis !== 'splice') Object.assign(results, { [result.analysis]: result });
    else if (!results.splice?.value.usage) {
      results.splice = region ? { ...result, value: cutSplice(result.value, region) } : result;
    }
  }
  const missing = MAIN_ANALYSES.filter((analysis) => !results[analysis]).join(' or ');
  if (missing)
    notify(
      'warning',
      `There is no ${missing} result for all of ${subject.id}, so the download has none.`,
    );
  return { record: subject, results, strand };
}
