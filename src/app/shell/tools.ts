import type { ComponentType } from 'react';
import { lazyPart } from './lazyPart.ts';

/** Another way to look at the selected record, in place of the main figures. */
export interface Tool {
  /** Links carry it, so it is never renamed once released. */
  id: string;
  name: string;
  /** Tools that answer the same question share a menu. */
  question:
    | 'What does a change do?'
    | 'Does it match my data?'
    | 'What else can it tell me?'
    | 'How do I present it?';
  /** From `lazyPart`. It is mounted anew for each record. */
  Component: ComponentType;
}

/** In the order of the menus. */
export const TOOLS: readonly Tool[] = [
  {
    id: 'variants',
    name: 'Variants',
    question: 'What does a change do?',
    Component: lazyPart(() => import('../tools/variants/VariantsTool.tsx'), 'VariantsTool'),
  },
  {
    id: 'scan',
    name: 'Saturation scan',
    question: 'What does a change do?',
    Component: lazyPart(() => import('../tools/scan/ScanTool.tsx'), 'ScanTool'),
  },
  {
    id: 'mutate-and-map',
    name: 'Mutate-and-map',
    question: 'What does a change do?',
    Component: lazyPart(
      () => import('../tools/mutateAndMap/MutateAndMapTool.tsx'),
      'MutateAndMapTool',
    ),
  },
  {
    id: 'measurements',
    name: 'Measurements',
    question: 'Does it match my data?',
    Component: lazyPart(
      () => import('../tools/measurements/MeasurementsTool.tsx'),
      'MeasurementsTool',
    ),
  },
  {
    id: 'expression',
    name: 'Gene expression',
    question: 'What else can it tell me?',
    Component: lazyPart(() => import('../tools/regulatory/ExpressionTool.tsx'), 'ExpressionTool'),
  },
  {
    id: 'enhancer',
    name: 'Enhancer activity',
    question: 'What else can it tell me?',
    Component: lazyPart(() => import('../tools/regulatory/EnhancerTool.tsx'), 'EnhancerTool'),
  },
  {
    id: 'accessibility',
    name: 'Chromatin accessibility',
    question: 'What else can it tell me?',
    Component: lazyPart(
      () => import('../tools/regulatory/AccessibilityTool.tsx'),
      'AccessibilityTool',
    ),
  },
  {
    id: 'embeddings',
    name: 'Embeddings',
    question: 'What else can it tell me?',
    Component: lazyPart(() => import('../tools/embeddings/EmbeddingTool.tsx'), 'EmbeddingTool'),
  },
  {
    id: 'head',
    name: 'Fine-tuned head',
    question: 'What else can it tell me?',
    Component: lazyPart(() => import('../tools/head/HeadTool.tsx'), 'HeadTool'),
  },
  {
    id: 'report',
    name: 'Printable report',
    question: 'How do I present it?',
    Component: lazyPart(() => import('../tools/report/ReportTool.tsx'), 'ReportTool'),
  },
];
