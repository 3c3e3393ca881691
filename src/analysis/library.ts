import { loadModel } from '../inference/models/load.ts';
import type { Analysis, ModelInfo, Models } from '../inference/models/types.ts';
import type { Runtime } from '../inference/runtime/types.ts';
import { AnalysisError, messageOf } from './errors.ts';
import type { ModelSource } from './sources/types.ts';
import { verify } from './sources/verify.ts';

export interface LoadedModel<A extends Analysis = Analysis> {
  model: Models[A];
  /** What the model has to say beside each of its results. A run may add to it. */
  warnings: ReadonlySet<string>;
}

/** Loads each model once, and keeps it. A load that fails is tried afresh the next time. */
export class ModelLibrary {
  readonly runtime: Runtime;
  readonly #source: ModelSource;
  readonly #loaded = new Map<string, Promise<LoadedModel>>();

  constructor(runtime: Runtime, source: ModelSource) {
    this.runtime = runtime;
    this.#source = source;
  }

  load<A extends Analysis>(info: ModelInfo<A>): Promise<LoadedModel<A>> {
    let loading = this.#loaded.get(info.id);
    if (!loading) {
      loading = this.#start(info);
      this.#loaded.set(info.id, loading);
      loading.catch(() => this.#loaded.delete(info.id));
    }
    return loading as Promise<LoadedModel<A>>;
  }

  async #start<A extends Analysis>(info: ModelInfo<A>): Promise<LoadedModel<A>> {
    const warnings = new Set<string>();
    const model = await loadModel<A>({
      info,
      runtime: this.runtime,
      read: (name) => this.#read(info, name),
      warn: (message) => warnings.add(message),
    });
    return { model, warnings };
  }

  async #read(info: ModelInfo, name: string): Promise<Uint8Array> {
    try {
      const file = info.files.find((each) => each.name === name);
      if (!file) throw new Error('The catalogue does not list it.');
      const bytes = await this.#source.read(info, file);
      await verify(bytes, file);
      return bytes;
    } catch (cause) {
      throw new AnalysisError(
        `${info.name} could not load its file ${name}. ${messageOf(cause)}`,
        { kind: 'model-file', model: info.id, file: name },
        { cause },
      );
    }
  }
}
