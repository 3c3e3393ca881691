import { useSyncExternalStore } from 'react';
import { DARK, LIGHT, type Theme } from '../theme.ts';

const PREFERS_DARK = '(prefers-color-scheme: dark)';

function subscribe(notify: () => void): () => void {
  const media = matchMedia(PREFERS_DARK);
  const observer = new MutationObserver(notify);
  media.addEventListener('change', notify);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => {
    media.removeEventListener('change', notify);
    observer.disconnect();
  };
}

function currentTheme(): Theme {
  const chosen = document.documentElement.dataset.theme;
  if (chosen === 'light') return LIGHT;
  return chosen === 'dark' || matchMedia(PREFERS_DARK).matches ? DARK : LIGHT;
}

/** Follows `<html data-theme>`, or else the system. */
export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, currentTheme);
}
