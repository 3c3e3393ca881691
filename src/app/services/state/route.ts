import { create } from 'zustand';

/** The open page's id, or null for the analysis. It is `?page=`, which any static host can serve. */
export const useRoute = create<string | null>(() => null);

export function openPage(id: string | null): void {
  useRoute.setState(id, true);
}

export function pageInAddress(): string | null {
  return new URLSearchParams(location.search).get('page');
}

/** This address with another page and fragment. Other parameters, such as `backend`, stay. */
export function addressOf(page: string | null, fragment = location.hash): string {
  const url = new URL(location.href);
  if (page === null) url.searchParams.delete('page');
  else url.searchParams.set('page', page);
  url.hash = fragment;
  return url.href;
}
