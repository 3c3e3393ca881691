import { checkService } from '../../../lookup/check.ts';
import { hostAllowsLookups, LOOKUPS_OFF } from '../../services/lookup/hosting.ts';
import type { Section } from './report.ts';

/** Asks the service itself: a cached reply would say nothing of it. */
export async function runEnsemblCheck({ signal }: { signal?: AbortSignal }): Promise<Section> {
  if (!(await hostAllowsLookups())) throw new Error(LOOKUPS_OFF);
  const checks = await checkService({ signal, retryDelays: [] });
  return {
    columns: ['Name', 'Result', 'Answer'],
    rows: checks.map(({ name, passed, detail }) => [name, passed ? 'Passed' : 'Failed', detail]),
  };
}
