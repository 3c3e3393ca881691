import { create } from 'zustand';

export type Tone = 'note' | 'warning' | 'error';

export interface PageNotice {
  tone: Tone;
  message: string;
  action?: { label: string; run: () => void };
}

/** Messages that belong to no panel. They stay until dismissed, or until new input is opened. */
export const useNotices = create<{ notices: PageNotice[] }>(() => ({ notices: [] }));

export function notify(tone: Tone, message: string, action?: PageNotice['action']): void {
  dismiss(message);
  useNotices.setState(({ notices }) => ({ notices: [...notices, { tone, message, action }] }));
}

export function dismiss(message: string): void {
  useNotices.setState(({ notices }) => ({
    notices: notices.filter((notice) => notice.message !== message),
  }));
}

export function clearNotices(): void {
  useNotices.setState({ notices: [] });
}
