import * as z from 'zod';
import type { MapResult } from '../../../analysis/mutateAndMap.ts';
import { partOf } from '../../../bio/region.ts';
import { PROBES } from '../../../bio/tracks.ts';
import { modelJobs } from '../../../workers/client.ts';
import { keyOf, useJob, type JobState } from '../../services/jobs/useJob.ts';
import type { FeatureState } from '../../services/state/featureState.ts';
import { useChosenModel, useRecord, useSession } from '../../services/state/session.ts';

const lookSchema = z.object({
  probe: z.enum(PROBES),
  scale: z.enum(['change', 'z']),
  pairs: z.boolean(),
});

export const MAP_LOOK: FeatureState<z.infer<typeof lookSchema>> = {
  key: 'mutateAndMap',
  scope: 'session',
  schema: lookSchema,
  initial: { probe: '2A3', scale: 'z', pairs: true },
};

/** Mutate-and-map of the selected record, or of its region. */
export function useMap(enabled = true): JobState<MapResult> {
  const region = useSession(({ settings }) => settings.region);
  const record = partOf(useRecord(), region);
  const model = useChosenModel('reactivity').id;
  return useJob({
    key: ['mutateAndMap', keyOf(record), model],
    run: (watch) => modelJobs.run('mutateAndMap', { record, model }, watch),
    enabled,
  });
}
