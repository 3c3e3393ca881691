import { create } from 'zustand';

export type Theme = 'system' | 'light' | 'dark';

const KEY = 'ribolens.theme';

export const useTheme = create<Theme>(() => 'system');

function apply(theme: Theme): void {
  useTheme.setState(theme, true);
  if (theme === 'system') delete document.documentElement.dataset.theme;
  else document.documentElement.dataset.theme = theme;
}

export function setTheme(theme: Theme): void {
  apply(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // With storage blocked, the choice lasts for this visit.
  }
}

export function restoreTheme(): void {
  try {
    const stored = localStorage.getItem(KEY);
    if (stored === 'light' || stored === 'dark') apply(stored);
  } catch {
    // With storage blocked, the system's theme applies.
  }
}
