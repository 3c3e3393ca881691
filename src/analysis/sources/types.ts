import type { ModelFile, ModelInfo } from '../../inference/models/types.ts';

/** Where a model's files come from. The bytes are checked by whoever asks for them. */
export interface ModelSource {
  /** Rejects with the reason, in words for the user, if the file cannot be had. */
  read(info: ModelInfo, file: ModelFile): Promise<Uint8Array>;
}
