import manifest from '../../../public/models/manifest.json' with { type: 'json' };
import type { ModelFile, ModelInfo } from './types.ts';

type BundledId = keyof typeof manifest;
export type ModelId = Exclude<BundledId, 'ribolens-splice-far'>;

// The manifest is compiled in, so a build can only ever run the weights that it was made with.
export { manifest };

function fileOf(id: BundledId): ModelFile {
  const { file, bytes, sha256 } = manifest[id];
  return { name: file, bytes, sha256 };
}

/** What the manifest says of a bundled model. `needs` names others whose files it reads. */
export function bundled(
  id: ModelId,
  ...needs: BundledId[]
): Omit<ModelInfo, 'analysis' | 'name' | 'summary'> {
  const { version, maxLength } = manifest[id];
  return {
    id,
    version,
    origin: 'bundled',
    folder: id,
    files: [id, ...needs].map(fileOf),
    maxLength,
    licence: 'MIT',
    citation: `Ribolens, model ${id}, version ${version}.`,
  };
}
