import { createReadStream, type Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { CATALOGUE } from '../../inference/models/catalogue.ts';
import { APP_HEADERS } from './headers.ts';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

/** A weights folder may hold other things, which are nobody's business. */
const MODEL_PATHS = new Set(
  CATALOGUE.flatMap(({ folder, files }) =>
    files
      .flatMap(({ name, otherNames = [] }) => [name, ...otherNames])
      .map((name) => `weights/${folder}/${name}`),
  ),
);

export interface Site {
  app: string;
  /** Published models, served under /weights/. */
  weights?: string;
  /** False turns look-ups off. */
  lookup?: boolean;
}

/** The file that a URL names. Hidden files, and links that lead out of the folder, do not count. */
async function locate(site: Site, url: string): Promise<{ path: string; stats: Stats }> {
  const parts = decodeURIComponent(url.split('?')[0]).split(/[/\\]/).filter(Boolean);
  if (parts.some((part) => part.startsWith('.'))) throw new Error('Hidden');
  const weights = parts[0] === 'weights' ? site.weights : undefined;
  if (weights && !MODEL_PATHS.has(parts.join('/'))) throw new Error("No model's file");
  const root = await realpath(weights ?? site.app);
  if (parts.length === 0 || url.split('?')[0].endsWith('/')) parts.push('index.html');
  const path = await realpath(join(root, ...parts.slice(weights ? 1 : 0)));
  const stats = await stat(path);
  if (!path.startsWith(root + sep) || !stats.isFile()) throw new Error('No file of this folder');
  return { path, stats };
}

async function respond(
  site: Site,
  { method, url = '/', headers }: IncomingMessage,
  response: ServerResponse,
): Promise<unknown> {
  const plain = { ...APP_HEADERS, 'Content-Type': MEDIA_TYPES['.txt'] };
  if (method !== 'GET' && method !== 'HEAD') {
    return response.writeHead(405, { ...plain, Allow: 'GET, HEAD' }).end('Method not allowed\n');
  }
  if (site.lookup === false && url === '/hosting.json') {
    const json = {
      ...APP_HEADERS,
      'Content-Type': MEDIA_TYPES['.json'],
      'Cache-Control': 'no-store',
    };
    return response.writeHead(200, json).end('{ "lookup": false }\n');
  }
  const file = await locate(site, url).catch(() => undefined);
  if (!file) return response.writeHead(404, plain).end('Not found\n');

  const { size, ctimeMs } = file.stats;
  const cached = {
    ...APP_HEADERS,
    ETag: `"${size}-${ctimeMs}"`,
    // The names of built assets carry a hash of their content.
    'Cache-Control': url.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
  };
  if (headers['if-none-match'] === cached.ETag) return response.writeHead(304, cached).end();
  response.writeHead(200, {
    ...cached,
    'Content-Type': MEDIA_TYPES[extname(file.path)] ?? 'application/octet-stream',
    'Content-Length': size,
  });
  return method === 'HEAD' ? response.end() : pipeline(createReadStream(file.path), response);
}

export function createAppServer(site: Site): Server {
  return createServer((request, response) => {
    respond(site, request, response).catch(() => response.destroy());
  });
}
