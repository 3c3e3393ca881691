import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ModelInfo } from '../../../inference/models/types.ts';
import type { ModelState } from '../../../inference/store/types.ts';
import { modelJobs } from '../../../workers/client.ts';
import { queryClient } from '../jobs/queryClient.ts';

const keyFor = ({ id }: ModelInfo): string[] => ['model-state', id];

/** Asked afresh on each use and each return to the tab, since another tab may have changed it. */
export function useModelState(info: ModelInfo): UseQueryResult<ModelState> {
  return useQuery({
    queryKey: keyFor(info),
    queryFn: () => modelJobs.run('modelState', info),
    enabled: info.origin === 'published',
    staleTime: 0,
    refetchOnWindowFocus: true,
  });
}

export async function refreshModelState(info: ModelInfo): Promise<void> {
  // An answer that is on its way is already out of date.
  await queryClient.cancelQueries({ queryKey: keyFor(info) });
  await queryClient.invalidateQueries({ queryKey: keyFor(info) });
}
