import {
  mapEmbeddings,
  type EmbeddingMap,
  type EmbeddingsRequest,
} from '../../analysis/embeddings.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<EmbeddingsRequest, EmbeddingMap> = async (
  request,
  { library, task },
) => mapEmbeddings(await library(), request, task);
