import { CheckpointError } from '../inference/checkpoints/checkpoint.ts';
import { loadModel } from '../inference/models/load.ts';
import type { Analysis, ModelInfo, Models } from '../inference/models/types.ts';
import { ownedRuntime } from '../inference/runtime/owned.ts';
import type { Runtime } from '../inference/runtime/types.ts';
import type { ModelStore } from '../inference/store/store.ts';
import { verify } from '../inference/store/verify.ts';
import { AnalysisError, messageOf } from './errors.ts';
import { MissingFile, type ModelSource } from './sources/types.ts';
import type { ModelIdentity } from './types.ts';

export interface LoadedModel<A extends Analysis = Analysis> {
  model: Models[A];
  /** What the model has to say beside each of its results. A run may add to it. */
  warnings: ReadonlySet<string>;
  identity(): ModelIdentity;
}

function identityOf({ id, version, files }: ModelInfo, hashes: Map<string, string>): ModelIdentity {
  const unpinned = files.flatMap(({ name, sha256 }) => {
    const hash = hashes.get(name);
    return hash && !sha256 ? [[name, hash] as const] : [];
  });
  if (unpinned.length === 0) return { id, version };
  const suffix = unpinned.map(([, hash]) => hash.slice(0, 12)).join('.');
  return { id, version: `${version}+${suffix}`, sha256: Object.fromEntries(unpinned) };
}

function fileError(info: ModelInfo, name: string, cause: unknown): AnalysisError {
  return new AnalysisError(
    `${info.name} could not load its file ${name}. ${messageOf(cause)}`,
    { kind: 'model-file', model: info.id, file: name, missing: cause instanceof MissingFile },
    { cause },
  );
}

interface CachedModel {
  loading: Promise<LoadedModel>;
  runtime: ReturnType<typeof ownedRuntime>;
}

const keyOf = ({ id, version }: ModelInfo): string => `${id}@${version}`;

/** Loads each model once, and keeps it. A load that fails is tried afresh the next time. */
export class ModelLibrary {
  readonly runtime: Runtime;
  readonly #source: ModelSource;
  readonly #loaded = new Map<string, CachedModel>();

  constructor(runtime: Runtime, source: ModelSource) {
    this.runtime = runtime;
    this.#source = source;
  }

  /** Where published models are added. Call `forget` after changing one that may be loaded. */
  get store(): ModelStore {
    const { store } = this.#source;
    if (!store) throw new Error('There is no place to keep published models.');
    return store;
  }

  load<A extends Analysis>(info: ModelInfo<A>): Promise<LoadedModel<A>> {
    let cached = this.#loaded.get(keyOf(info));
    if (!cached) {
      const runtime = ownedRuntime(this.runtime, keyOf(info));
      cached = { loading: this.#start(info, runtime), runtime };
      this.#loaded.set(keyOf(info), cached);
      cached.loading.catch(() => this.forget(info));
    }
    return cached.loading as Promise<LoadedModel<A>>;
  }

  /** Frees a model's compiled graphs, and has it loaded afresh the next time. */
  forget(info: ModelInfo): void {
    void this.#loaded.get(keyOf(info))?.runtime.release();
    this.#loaded.delete(keyOf(info));
  }

  /** One of a model's files, checked against its hash. */
  read(info: ModelInfo, name: string): Promise<Uint8Array> {
    return this.#read(info, name, new Map());
  }

  async #start<A extends Analysis>(info: ModelInfo<A>, runtime: Runtime): Promise<LoadedModel<A>> {
    const warnings = new Set<string>();
    if (info.unverified) {
      warnings.add(
        `We have not run the published weights of ${info.name}: its network was checked with other weights only.`,
      );
    }
    const hashes = new Map<string, string>();
    const model = await loadModel<A>({
      info,
      runtime,
      read: (name) => this.#read(info, name, hashes),
      warn: (message) => warnings.add(message),
    }).catch((cause: unknown) => {
      if (!(cause instanceof CheckpointError)) throw cause;
      throw fileError(info, [...hashes.keys()].at(-1) ?? '', cause);
    });
    return { model, warnings, identity: () => identityOf(info, hashes) };
  }

  async #read(info: ModelInfo, name: string, hashes: Map<string, string>): Promise<Uint8Array> {
    try {
      const file = info.files.find((each) => each.name === name);
      if (!file) throw new Error('The catalogue does not list it.');
      const bytes = await this.#source.read(info, file);
      hashes.set(name, await verify(bytes, file));
      return bytes;
    } catch (cause) {
      throw fileError(info, name, cause);
    }
  }
}
