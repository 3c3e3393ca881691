import { ModelLibrary } from '../analysis/library.ts';
import { httpSource } from '../analysis/sources/http.ts';
import type { Runtime } from '../inference/runtime/types.ts';

export function openLibrary(runtime: Runtime, appUrl: string): ModelLibrary {
  return new ModelLibrary(runtime, httpSource(appUrl));
}
