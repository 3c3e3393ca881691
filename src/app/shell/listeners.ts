import { clearSteps } from '../services/editing/actions.ts';
import { keepOfflineCopy } from '../services/offline/offlineCopy.ts';
import { setCursor } from '../services/state/axis.ts';
import { useSession } from '../services/state/session.ts';
import { syncHistory } from './history.ts';

/** Everything that listens for as long as the page is open. */
export function installListeners(): void {
  useSession.subscribe((now, before) => {
    if (now.records[now.selected] === before.records[before.selected]) return;
    setCursor(null);
    clearSteps();
  });
  syncHistory();
  keepOfflineCopy();
}
