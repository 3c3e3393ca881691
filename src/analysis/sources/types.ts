import type { ModelFile, ModelInfo } from '../../inference/models/types.ts';
import type { ModelStore } from '../../inference/store/store.ts';

/** The file is nowhere, as against damaged or out of reach. */
export class MissingFile extends Error {}

/** Where a model's files come from. The bytes are checked by whoever asks for them. */
export interface ModelSource {
  /** Rejects with the reason, in words for the user, if the file cannot be had. */
  read(info: ModelInfo, file: ModelFile): Promise<Uint8Array>;
  /** The published models that `read` reads, where the user can add to them. */
  store?: ModelStore;
}
