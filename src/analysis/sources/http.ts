import { createBrowserStore } from '../../inference/store/browser.ts';
import { MissingFile, type ModelSource } from './types.ts';

/** The bundled models, from the host that serves the app at `appUrl`, and published ones from `store`. */
export function httpSource(appUrl: string, store = createBrowserStore(appUrl)): ModelSource {
  return {
    store,
    async read(info, file) {
      if (info.origin === 'published') {
        const bytes = await store.read(info, file);
        if (bytes) return bytes;
        throw new MissingFile('It has not been downloaded.');
      }
      const { name, sha256 = '' } = file;
      // The hash keeps a cached file of another release from being used.
      const response = await fetch(new URL(`models/${name}?v=${sha256.slice(0, 12)}`, appUrl));
      if (!response.ok) throw new Error(`The server answered with status ${response.status}.`);
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}
