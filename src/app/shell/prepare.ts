import { MAIN_ANALYSES } from '../../analysis/request.ts';
import { warmUp } from '../../workers/client.ts';

let started = false;

/** Fetches the models and the results view at the first sign that they will be needed. */
export function prepare(): void {
  if (started) return;
  started = true;
  warmUp(MAIN_ANALYSES);
  // A failure is reported when the view is shown.
  import('./Results.tsx').catch(() => undefined);
}
