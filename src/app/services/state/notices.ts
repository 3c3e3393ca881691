import { create } from 'zustand';

export type Tone = 'note' | 'warning' | 'error';

export interface NoticeAction {
  label: string;
  run: () => void;
}

export interface PageNotice {
  tone: Tone;
  message: string;
  actions: NoticeAction[];
}

/** Messages that belong to no panel. They stay until dismissed, or until new input is opened. */
export const useNotices = create<{ notices: PageNotice[] }>(() => ({ notices: [] }));

export function notify(tone: Tone, message: string, ...actions: NoticeAction[]): void {
  dismiss(message);
  useNotices.setState(({ notices }) => ({ notices: [...notices, { tone, message, actions }] }));
}

export function dismiss(message: string): void {
  useNotices.setState(({ notices }) => ({
    notices: notices.filter((notice) => notice.message !== message),
  }));
}

export function clearNotices(): void {
  useNotices.setState({ notices: [] });
}
