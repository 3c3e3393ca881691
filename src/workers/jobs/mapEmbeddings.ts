import {
  mapEmbeddings,
  type EmbeddingMap,
  type EmbeddingsRequest,
} from '../../analysis/embeddings.ts';
import type { Job } from './types.ts';

export const run: Job<EmbeddingsRequest, EmbeddingMap> = async (request, { library, task }) =>
  mapEmbeddings(await library(), request, task);
