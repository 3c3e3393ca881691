import {
  alignPair,
  type EmbeddingsRequest,
  type PairAlignment,
} from '../../analysis/embeddings.ts';
import type { Job } from './types.ts';

export const run: Job<EmbeddingsRequest, PairAlignment> = async (request, { library, task }) =>
  alignPair(await library(), request, task);
