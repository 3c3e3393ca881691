import { foldingEngine } from '../ribolens-fold/engine.ts';
import type { Loader } from '../types.ts';
import { FILE, THRESHOLD } from './info.ts';

export const load: Loader<'structure'> = async ({ read }) =>
  foldingEngine(await read(FILE), THRESHOLD);
