import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Plugin } from 'vite';

/** Cloudflare Pages takes no larger file. */
export const MAX_FILE_BYTES = 25 * 2 ** 20;

const QUERY = '?parts';

/** `import urls from 'file?parts'` publishes the file in as many parts as hosts need. */
export function fileParts(): Plugin {
  return {
    name: 'ribolens:file-parts',
    enforce: 'pre',
    load: {
      filter: { id: /\?parts$/ },
      async handler(id) {
        const path = id.slice(0, -QUERY.length);
        if (this.environment.mode !== 'build') {
          return `import url from ${JSON.stringify(`${path}?url`)}; export default [url];`;
        }
        const bytes = await readFile(path);
        const count = Math.ceil(bytes.length / MAX_FILE_BYTES);
        const size = Math.ceil(bytes.length / count);
        const urls = Array.from({ length: count }, (_, index) => {
          const name = basename(path).replace(/\.\w+$/, `.part${index + 1}$&`);
          const source = bytes.subarray(index * size, (index + 1) * size);
          return `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'asset', name, source })}`;
        });
        return { code: `export default [${urls.join()}];`, moduleType: 'js' };
      },
    },
  };
}
