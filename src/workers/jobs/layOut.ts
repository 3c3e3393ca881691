import { layOut, type Layout, type LayoutOptions } from '../../bio/layout/layout.ts';
import type { ScoredPair } from '../../bio/pairs.ts';
import type { JobHandler } from './types.ts';

interface LayoutRequest extends LayoutOptions {
  pairs: ScoredPair[];
  length: number;
}

export const run: JobHandler<LayoutRequest, Layout<ScoredPair>> = async (request, { task }) => {
  await task.progress(0);
  return layOut(request.pairs, request.length, request);
};
