import type { ModelSource } from './types.ts';

/** The bundled models, from the host that serves the app at `appUrl`. */
export function httpSource(appUrl: string): ModelSource {
  return {
    async read(info, { name, sha256 = '' }) {
      if (info.origin !== 'bundled') throw new Error('It has not been downloaded.');
      // The hash keeps a cached file of another release from being used.
      const response = await fetch(new URL(`models/${name}?v=${sha256.slice(0, 12)}`, appUrl));
      if (!response.ok) throw new Error(`The server answered with status ${response.status}.`);
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}
