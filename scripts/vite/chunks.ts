import { resolve } from 'node:path';
import { normalizePath, type Rolldown } from 'vite';

const source = (path: string): string =>
  normalizePath(resolve(import.meta.dirname, '../../src', path));

/** What a first result needs: in both workers, in the one for models and in the one for files. */
const ROOTS = {
  start: ['workers/worker.ts', 'workers/jobs/warmUp.ts'],
  models: [
    'workers/jobs/analyse.ts',
    'workers/openLibrary.ts',
    ...['reactivity', 'structure', 'splice'].map(
      (name) => `inference/models/ribolens-${name}/model.ts`,
    ),
  ],
  files: ['read', 'sniff', 'layOut'].map((job) => `workers/jobs/${job}.ts`),
};

function chunksOfModules(context: Rolldown.ChunkingContext): Map<string, string> {
  function importedBy(roots: string[]): Set<string> {
    const ids = new Set(roots.map(source));
    for (const id of ids) {
      const info = context.getModuleInfo(id);
      if (!info) throw new Error(`The worker has no module ${id}.`);
      for (const imported of info.importedIds) ids.add(imported);
    }
    return ids;
  }
  const [start, models, files] = [ROOTS.start, ROOTS.models, ROOTS.files].map(importedBy);
  const chunks = new Map<string, string>();
  for (const id of models) chunks.set(id, 'models');
  for (const id of files) chunks.set(id, models.has(id) ? 'shared' : 'files');
  for (const id of start) chunks.set(id, 'start');
  return chunks;
}

/**
 * Left alone, the bundler gives the worker's jobs dozens of small shared chunks. A worker cannot
 * preload them, so it would find them one round trip after another.
 */
export function workerChunks(): Rolldown.OutputOptions['codeSplitting'] {
  let chunks: Map<string, string> | undefined;
  return {
    includeDependenciesRecursively: false,
    groups: [{ name: (id, context) => (chunks ??= chunksOfModules(context)).get(id) }],
  };
}
