import type { Session } from '../../formats/session.ts';
import { openLink, shareLinkOf, showSession } from '../services/sharing/shareLink.ts';
import { inputOf, useInput, type Input } from '../services/state/input.ts';
import { clearNotices, notify } from '../services/state/notices.ts';
import { stopReading } from '../services/state/reading.ts';
import { addressOf, openPage, pageInAddress, useRoute } from '../services/state/route.ts';
import { openRecords, useSession } from '../services/state/session.ts';

/** Safari refuses more than 100 history changes in 10 seconds, which a drag would exceed. */
const QUIET_MS = 250;
const REMEMBERED = 8;

const GONE =
  'What was open here was too long for a link, and is no longer in the browser’s storage. Open its file again.';

/** What a history entry carries beside its address. It outlasts a reload. */
interface HistoryState {
  visit?: string;
  /** The recent analysis to open, where the link cannot hold all the records. */
  saved?: string;
}

const newId = (): string => Math.random().toString(36).slice(2);

function loadSaved(id: string): Promise<Session | undefined> {
  return import('../services/storage/analyses.ts')
    .then(({ loadAnalysis }) => loadAnalysis(id))
    .catch(() => undefined);
}

/**
 * Keeps the address bar on the share link, and the page on the address bar. New records and other
 * pages add a history entry; any other change rewrites the current one.
 */
export function syncHistory(): void {
  // Entries name the visit to a set of records that they belong to. Recent visits are kept in
  // memory, so that Back also returns to one that was too long for a link.
  const visits = new Map<string, { session: Session; input: Input }>();
  const savedAs = new WeakMap<object, string>();
  let visit = newId();
  let following = false;
  /** The wait for storage, which any later navigation or input overtakes. */
  let restoring: object | undefined;
  let timer: number | undefined;

  function write(method: 'pushState' | 'replaceState'): void {
    clearTimeout(timer);
    if (method === 'pushState') restoring = undefined;
    if (restoring) return;
    const session = useSession.getState();
    const link = shareLinkOf(session);
    const entry: HistoryState = {
      visit,
      saved: link?.whole ? undefined : savedAs.get(session.records),
    };
    history[method](entry, '', addressOf(useRoute.getState(), link?.fragment ?? ''));
  }

  function remember(session: Session, input: Input): void {
    visits.delete(visit);
    const problems = input.refused ? [] : input.problems;
    visits.set(visit, {
      session,
      input: { ...input, text: input.openedText, problems, refused: false },
    });
    if (visits.size > REMEMBERED) visits.delete([...visits.keys()][0]);
  }

  /** Makes the page show the current entry, and says whether it could. */
  function show(named: string | undefined, stored?: Session): boolean {
    if (named === visit) return true;
    const known = named === undefined ? undefined : visits.get(named);
    remember(useSession.getState(), useInput.getState());
    stopReading();
    if (known) {
      useSession.setState(known.session);
      useInput.setState(known.input);
    } else if (stored) {
      showSession(stored);
    } else if (location.hash) {
      if (!openLink(location.hash.slice(1))) return false;
    } else {
      openRecords([]);
      useInput.setState(inputOf(''));
    }
    visit = named ?? newId();
    return true;
  }

  async function follow(): Promise<void> {
    clearTimeout(timer);
    clearNotices();
    const { visit: named = '', saved } = (history.state ?? {}) as HistoryState;
    const wanted = named === visit || visits.has(named) ? undefined : saved;
    const wait = (restoring = {});
    const stored = wanted === undefined ? undefined : await loadSaved(wanted);
    if (wait !== restoring) return;
    restoring = undefined;
    if (stored && wanted) savedAs.set(stored.records, wanted);

    following = true;
    openPage(pageInAddress());
    const shown = show(named || undefined, stored);
    following = false;
    if (wanted && !stored) notify('warning', GONE);
    if (shown) write('replaceState');
  }

  const unsubscribe = useSession.subscribe(({ records }) => {
    if (records.length === 0) return;
    unsubscribe();
    const onKept = (kept: object, id: string): void => {
      savedAs.set(kept, id);
      if (kept === useSession.getState().records) write('replaceState');
    };
    import('./followSession.ts').then(
      ({ followSession }) => followSession(onKept),
      () => notify('warning', 'Batches and recent analyses could not be loaded. Reload the page.'),
    );
  });
  useSession.subscribe((session, before) => {
    if (following) return;
    if (session.records !== before.records) {
      remember(before, useInput.getState());
      visit = newId();
      write('pushState');
    } else if (session.settings !== before.settings) {
      write('replaceState');
    } else {
      clearTimeout(timer);
      timer = window.setTimeout(() => write('replaceState'), QUIET_MS);
    }
  });
  useRoute.subscribe(() => {
    if (following) return;
    write('pushState');
    scrollTo(0, 0);
  });
  // Pasting a link that differs only in its fragment fires this too.
  addEventListener('popstate', () => void follow());
  void follow();
}
