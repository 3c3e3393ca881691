import { bundled, manifest, type ModelId } from '../bundled.ts';
import type { ModelInfo } from '../types.ts';

export const ribolensReactivity: ModelInfo<'reactivity'> = {
  ...bundled('ribolens-reactivity', 'ribolens-fold'),
  analysis: 'reactivity',
  name: 'Ribolens Reactivity',
  summary: '2A3 and DMS reactivity, from a transformer trained on Ribonanza measurements.',
};

/** How many values a base the embeddings of a version have. */
export function widthOf({ files }: ModelInfo): number {
  return manifest[files[0].name.replace('.onnx', '') as 'ribolens-reactivity'].width;
}

/** Heads that users trained on an earlier version need its embeddings, so its weights stay. */
export const EARLIER_VERSIONS: readonly ModelInfo<'reactivity'>[] = (
  Object.keys(manifest) as ModelId[]
)
  .filter((entry) => entry.startsWith(`${ribolensReactivity.id}-`))
  .map((entry) => {
    const { version, files } = bundled(entry, 'ribolens-fold');
    return { ...ribolensReactivity, version, files };
  });
