import type { ComponentType } from 'react';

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
export const TOOLS: readonly Tool[] = [];
