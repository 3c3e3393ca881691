import type { Session } from '../../formats/session.ts';
import { stopReading } from '../input/open.ts';
import { inputOf, useInput, type Input } from '../state/input.ts';
import { clearNotices } from '../state/notices.ts';
import { addressOf, openPage, pageInAddress, useRoute } from '../state/route.ts';
import { openRecords, useSession } from '../state/session.ts';
import { openLink, shareLinkOf } from './shareLink.ts';

/** Safari refuses more than 100 history changes in 10 seconds, which a drag would exceed. */
const QUIET_MS = 250;
const REMEMBERED = 8;

const newId = (): string => Math.random().toString(36).slice(2);

/**
 * Keeps the address bar on the share link, and the page on the address bar. New records and other
 * pages add a history entry; any other change rewrites the current one.
 */
export function syncHistory(): void {
  // Entries name the visit to a set of records that they belong to. Recent visits are kept in
  // memory, so that Back also returns to one that was too long for a link.
  const visits = new Map<string, { session: Session; input: Input }>();
  let visit = newId();
  let following = false;
  let timer: number | undefined;

  function write(method: 'pushState' | 'replaceState'): void {
    clearTimeout(timer);
    const fragment = shareLinkOf(useSession.getState())?.fragment ?? '';
    history[method]({ visit }, '', addressOf(useRoute.getState(), fragment));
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
  function show(named: string | undefined): boolean {
    if (named === visit) return true;
    const known = named === undefined ? undefined : visits.get(named);
    remember(useSession.getState(), useInput.getState());
    stopReading();
    if (known) {
      useSession.setState(known.session);
      useInput.setState(known.input);
    } else if (location.hash) {
      if (!openLink(location.hash.slice(1))) return false;
    } else {
      openRecords([]);
      useInput.setState(inputOf(''));
    }
    visit = named ?? newId();
    return true;
  }

  function follow(): void {
    clearTimeout(timer);
    clearNotices();
    following = true;
    openPage(pageInAddress());
    const shown = show((history.state as { visit?: string } | null)?.visit);
    following = false;
    if (shown) write('replaceState');
  }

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
  addEventListener('popstate', follow);
  follow();
}
