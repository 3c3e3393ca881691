import { readLink, writeLink } from '../../../formats/link.ts';
import { selectedOnly, type Session } from '../../../formats/session.ts';
import { inputOf, textOf, useInput } from '../state/input.ts';
import { clearNotices, notify } from '../state/notices.ts';
import { openSession } from '../state/session.ts';

export interface ShareLink {
  fragment: string;
  /** False if there was room for the selected record only. */
  whole: boolean;
}

/** Records that fit no link. Finding that out is slow, and the link is made at every change of view. */
const tooLong = new WeakSet<object>();

function linkOf(session: Session, records: object): string | undefined {
  if (tooLong.has(records)) return undefined;
  const fragment = writeLink(session);
  if (!fragment && !writeLink({ ...session, features: {}, recordFeatures: {} }))
    tooLong.add(records);
  return fragment;
}

/** Undefined if not even the selected record fits. */
export function shareLinkOf(session: Session): ShareLink | undefined {
  const { records, selected } = session;
  if (records.length === 0) return undefined;
  const whole = linkOf(session, records);
  const fragment =
    whole ?? (records.length > 1 ? linkOf(selectedOnly(session), records[selected]) : undefined);
  return fragment === undefined ? undefined : { fragment, whole: whole !== undefined };
}

/** Shows a session that came from outside. */
export function showSession(session: Session): void {
  clearNotices();
  openSession(session);
  useInput.setState(inputOf(textOf(session.records)));
}

/** A link that cannot be read is named as such, and changes nothing. */
export function openLink(fragment: string): boolean {
  const reading = readLink(fragment);
  if ('session' in reading) showSession(reading.session);
  else notify('error', reading.message);
  return 'session' in reading;
}
