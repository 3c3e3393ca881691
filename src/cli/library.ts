import type { ModelLibrary } from '../analysis/library.ts';
import { createNodeLibrary } from '../analysis/node.ts';
import { BACKEND_CHOICES } from '../inference/runtime/node.ts';
import { oneOf, WEIGHTS_FLAG, weightsFolder } from './arguments.ts';
import type { Flag, Flags } from './commands/types.ts';
import type { Terminal } from './terminal.ts';

export type LibraryFlag = 'weights' | 'backend';

/** For every command that runs a model. */
export const LIBRARY_FLAGS: Record<LibraryFlag, Flag> = {
  weights: WEIGHTS_FLAG,
  backend: {
    value: 'NAME',
    help: `${BACKEND_CHOICES.join(', ')}. auto, the default, is cpu if onnxruntime-node is installed`,
  },
};

/** Names the backend on standard error, unless it is WebAssembly and nobody asked. */
export function openLibrary(flags: Flags<LibraryFlag>, terminal: Terminal): ModelLibrary {
  const choice =
    flags.backend === undefined ? undefined : oneOf('backend', flags.backend, BACKEND_CHOICES);
  const library = createNodeLibrary(weightsFolder(flags.weights), { backend: choice });
  const { name, description, warning } = library.backend;
  if (warning) terminal.warn(warning);
  if (choice || warning || name !== 'wasm') terminal.note(`backend: ${description}`);
  return library;
}
