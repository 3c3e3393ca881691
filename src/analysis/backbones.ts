import { encode } from '../bio/sequence.ts';
import type { Backbone } from '../finetune/backbone.ts';
import type { Config } from '../finetune/config.ts';
import { startedWith, type TrainingCheckpoint } from '../finetune/train/checkpoint.ts';
import { modelsFor } from '../inference/models/catalogue.ts';
import type { EmbeddingModel } from '../inference/models/embedding.ts';
import {
  EARLIER_VERSIONS,
  ribolensReactivity,
  widthOf,
} from '../inference/models/ribolens-reactivity/info.ts';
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

interface BackboneChoice {
  /** An earlier version to run, if this release still has it. */
  version?: string;
  /** A retrained copy of the bundled network, to run in its place. */
  graph?: Uint8Array;
}

export async function openBackbone(
  library: ModelLibrary,
  id: string,
  { version, graph }: BackboneChoice = {},
): Promise<OpenBackbone> {
  const earlier = EARLIER_VERSIONS.find((each) => each.id === id && each.version === version);
  const info = earlier ?? backboneInfo(id);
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

/** The backbone of a run: the current version, unless its checkpoint was made on an earlier one. */
export async function backboneOfRun(
  library: ModelLibrary,
  config: Config,
  checkpoint?: TrainingCheckpoint,
): Promise<OpenBackbone> {
  const current = await openBackbone(library, config.backbone);
  const earlier = EARLIER_VERSIONS.find(
    (info) =>
      checkpoint &&
      startedWith(checkpoint, { ...current, version: info.version, width: widthOf(info) }, config),
  );
  return earlier ? openBackbone(library, config.backbone, { version: earlier.version }) : current;
}
