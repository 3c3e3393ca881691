import type { ComponentType } from 'react';
import { lazyPart } from './lazyPart.ts';

/** A page beside the analysis, at `?page=ID`. The analysis stays open behind it. */
export interface Page {
  id: string;
  /** The link in the header. */
  name: string;
  /** Its link is always in sight. The others share a menu. */
  common?: boolean;
  /** From `lazyPart`. It brings its own `h1`. */
  Component: ComponentType;
}

/** In the order of the header. */
export const PAGES: readonly Page[] = [
  {
    id: 'batch',
    name: 'Batch',
    common: true,
    Component: lazyPart(() => import('../pages/batch/BatchPage.tsx'), 'BatchPage'),
  },
  {
    id: 'recent',
    name: 'Recent',
    common: true,
    Component: lazyPart(() => import('../pages/recent/RecentPage.tsx'), 'RecentPage'),
  },
  {
    id: 'finetune',
    name: 'Fine-tune',
    Component: lazyPart(() => import('../pages/finetune/FinetunePage.tsx'), 'FinetunePage'),
  },
  {
    id: 'models',
    name: 'Models',
    Component: lazyPart(() => import('../pages/models/ModelsPage.tsx'), 'ModelsPage'),
  },
  {
    id: 'diagnostics',
    name: 'Diagnostics',
    Component: lazyPart(
      () => import('../pages/diagnostics/DiagnosticsPage.tsx'),
      'DiagnosticsPage',
    ),
  },
];
