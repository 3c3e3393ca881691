import { useSyncExternalStore } from 'react';
import { backendStatus, subscribeToBackend } from '../../../workers/client.ts';
import type { BackendStatus } from '../../../workers/types.ts';

export function useBackend(): BackendStatus {
  return useSyncExternalStore(subscribeToBackend, backendStatus);
}
