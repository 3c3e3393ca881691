import {
  alignPair,
  type EmbeddingsRequest,
  type PairAlignment,
} from '../../analysis/embeddings.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<EmbeddingsRequest, PairAlignment> = async (
  request,
  { library, task },
) => alignPair(await library(), request, task);
