import type { ComponentType } from 'react';

/** A page beside the analysis, at `?page=ID`. The analysis stays open behind it. */
export interface Page {
  id: string;
  /** The link in the header. */
  name: string;
  /** From `lazyPart`. It brings its own `h1`. */
  Component: ComponentType;
}

/** In the order of the header. */
export const PAGES: readonly Page[] = [];
