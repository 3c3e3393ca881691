// Left alone, the bundler makes dozens of small shared chunks of the code that a first result needs.
// A worker would find them one round trip after another, and the page's would hold up the runtime.
import { resolve } from 'node:path';
import { normalizePath, type Rolldown } from 'vite';

type CodeSplitting = Rolldown.OutputOptions['codeSplitting'];
/** The modules that these files of `src` import, directly or not, but without `import()`. */
type ImportedBy = (...roots: string[]) => Set<string>;

const source = (path: string): string =>
  normalizePath(resolve(import.meta.dirname, '../../src', path));

function importsIn(context: Rolldown.ChunkingContext): ImportedBy {
  return (...roots) => {
    const ids = new Set(roots.map(source));
    for (const id of ids) {
      const info = context.getModuleInfo(id);
      if (!info) throw new Error(`The build has no module ${id}.`);
      for (const imported of info.importedIds) ids.add(imported);
    }
    return ids;
  };
}

/** A module goes to the first chunk that lists it. */
function splitting(plan: (importedBy: ImportedBy) => Record<string, Set<string>>): CodeSplitting {
  let chunks: [string, Set<string>][] | undefined;
  const name = (id: string, context: Rolldown.ChunkingContext): string | undefined =>
    (chunks ??= Object.entries(plan(importsIn(context)))).find(([, ids]) => ids.has(id))?.[0];
  return { includeDependenciesRecursively: false, groups: [{ name }] };
}

export const pageChunks = (): CodeSplitting =>
  splitting((importedBy) => {
    const first = importedBy('app/main.tsx');
    const results = [...importedBy('app/shell/Results.tsx')].filter((id) => !first.has(id));
    return { results: new Set(results) };
  });

export const workerChunks = (): CodeSplitting =>
  splitting((importedBy) => {
    const models = importedBy(
      'workers/jobs/analyse.ts',
      'workers/openLibrary.ts',
      ...['reactivity', 'structure', 'splice'].map(
        (name) => `inference/models/ribolens-${name}/model.ts`,
      ),
    );
    const files = importedBy(...['read', 'sniff', 'layOut'].map((job) => `workers/jobs/${job}.ts`));
    return {
      start: importedBy(
        'workers/worker.ts',
        'workers/jobs/warmUp.ts',
        'inference/runtime/executor.ts',
      ),
      shared: new Set([...files].filter((id) => models.has(id))),
      files,
      models,
    };
  });
