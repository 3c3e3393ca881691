import {
  chooseBackend,
  createNodeRuntime,
  type BackendChoice,
  type ChosenBackend,
} from '../inference/runtime/node.ts';
import { ModelLibrary } from './library.ts';
import { diskSource } from './sources/disk.ts';

export interface NodeOptions {
  /** What runs the networks. By default `RIBOLENS_BACKEND`, or else `auto`. */
  backend?: BackendChoice;
}

/** Models for `analyse` under Node. `weights` is a folder of published models. */
export function createNodeLibrary(
  weights?: string,
  options: NodeOptions = {},
): ModelLibrary & { readonly backend: ChosenBackend } {
  const backend = chooseBackend(options.backend);
  const library = new ModelLibrary(createNodeRuntime(backend.name), diskSource(weights));
  return Object.assign(library, { backend });
}
