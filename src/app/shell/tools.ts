import type { ComponentType } from 'react';
import { lazyPart } from './lazyPart.ts';

/** Another way to look at the selected record, in place of the main figures. */
export interface Tool {
  /** Links carry it, so it is never renamed once released. */
  id: string;
  name: string;
  /** It has a tab of its own. The others share a menu. */
  common?: boolean;
  /** From `lazyPart`. It is mounted anew for each record. */
  Component: ComponentType;
}

/** In the order of the tabs and the menu. */
export const TOOLS: readonly Tool[] = [
  {
    id: 'variants',
    name: 'Variants',
    common: true,
    Component: lazyPart(() => import('../tools/variants/VariantsTool.tsx'), 'VariantsTool'),
  },
  {
    id: 'scan',
    name: 'Scan',
    common: true,
    Component: lazyPart(() => import('../tools/scan/ScanTool.tsx'), 'ScanTool'),
  },
  {
    id: 'mutate-and-map',
    name: 'Mutate-and-map',
    common: true,
    Component: lazyPart(
      () => import('../tools/mutateAndMap/MutateAndMapTool.tsx'),
      'MutateAndMapTool',
    ),
  },
  {
    id: 'measurements',
    name: 'Measurements',
    common: true,
    Component: lazyPart(
      () => import('../tools/measurements/MeasurementsTool.tsx'),
      'MeasurementsTool',
    ),
  },
  {
    id: 'expression',
    name: 'Gene expression',
    Component: lazyPart(() => import('../tools/regulatory/ExpressionTool.tsx'), 'ExpressionTool'),
  },
  {
    id: 'enhancer',
    name: 'Enhancer activity',
    Component: lazyPart(() => import('../tools/regulatory/EnhancerTool.tsx'), 'EnhancerTool'),
  },
  {
    id: 'accessibility',
    name: 'Chromatin accessibility',
    Component: lazyPart(
      () => import('../tools/regulatory/AccessibilityTool.tsx'),
      'AccessibilityTool',
    ),
  },
  {
    id: 'embeddings',
    name: 'Embeddings',
    Component: lazyPart(() => import('../tools/embeddings/EmbeddingTool.tsx'), 'EmbeddingTool'),
  },
  {
    id: 'head',
    name: 'Fine-tuned head',
    Component: lazyPart(() => import('../tools/head/HeadTool.tsx'), 'HeadTool'),
  },
  {
    id: 'report',
    name: 'Printable report',
    Component: lazyPart(() => import('../tools/report/ReportTool.tsx'), 'ReportTool'),
  },
];
