import { createReadStream, existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, resolve } from 'node:path';
import { listen } from '../../src/cli/server/listen.ts';

export const BUILT_APP = resolve(process.env.RIBOLENS_DIST ?? 'dist', 'app');

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Serves a folder as GitHub Pages does: under a sub-path, open to all, with none of our headers. */
export async function staticHost(folder: string) {
  const base = '/lab/ribolens/';
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    requests.push(pathname);
    const path = join(folder, pathname.slice(base.length) || 'index.html');
    if (!pathname.startsWith(base) || !existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Access-Control-Allow-Origin': '*',
    });
    return createReadStream(path).pipe(response);
  });
  return {
    url: new URL(base, await listen(server, 0)).href,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
