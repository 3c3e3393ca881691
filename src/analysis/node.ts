import { createNodeRuntime } from '../inference/runtime/node.ts';
import { ModelLibrary } from './library.ts';
import { diskSource } from './sources/disk.ts';

/** Models for `analyse` under Node. `weights` is a folder of published models. */
export function createNodeLibrary(weights?: string): ModelLibrary {
  return new ModelLibrary(createNodeRuntime(), diskSource(weights));
}
