import { encode } from '../bio/sequence.ts';
import type { Backbone } from '../finetune/backbone.ts';
import { modelsFor } from '../inference/models/catalogue.ts';
import type { EmbeddingModel } from '../inference/models/embedding.ts';
import { ribolensReactivity } from '../inference/models/ribolens-reactivity/info.ts';
import type { ReactivityNetwork } from '../inference/models/ribolens-reactivity/model.ts';
import type { ModelInfo } from '../inference/models/types.ts';
import { UNWATCHED } from '../inference/task.ts';
import { badSetting } from './errors.ts';
import type { ModelLibrary } from './library.ts';

const BACKBONES: readonly ModelInfo[] = [ribolensReactivity, ...modelsFor('embedding')];

export interface OpenBackbone extends Backbone {
  warnings: ReadonlySet<string>;
  /** Frees a network that the library does not keep. */
  release?: () => Promise<void>;
}

export function backboneInfo(id: string): ModelInfo {
  const info = BACKBONES.find((each) => each.id === id);
  if (info) return info;
  const known = BACKBONES.map((each) => each.id).join(', ');
  throw badSetting('backbone', `There is no backbone "${id}". This release has ${known}.`);
}

/** `graph` is a retrained copy of the bundled network, to run in its place. */
export async function openBackbone(
  library: ModelLibrary,
  id: string,
  graph?: Uint8Array,
): Promise<OpenBackbone> {
  const info = backboneInfo(id);
  const loaded = await library.load(info);
  const { warnings } = loaded;
  const facts = { id, version: loaded.identity().version, maxLength: info.maxLength, warnings };

  const { model } = loaded;
  if (info.analysis === 'reactivity') {
    const network = model as ReactivityNetwork;
    const own = graph && network.withGraph(graph);
    return {
      ...facts,
      width: network.width,
      embed: (bases, task = UNWATCHED) => (own ?? network).embed(bases, task),
      release: own?.release,
    };
  }
  const embedder = model as EmbeddingModel;
  // Only a model's own files say how wide it is.
  const { width } = await embedder.embed(encode('A'), UNWATCHED);
  return {
    ...facts,
    width,
    embed: async (bases, task = UNWATCHED) => (await embedder.embed(bases, task)).perBase,
  };
}
