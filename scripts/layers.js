import { readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../src');

const CORE = ['bio', 'formats', 'metrics', 'inference', 'finetune', 'lookup', 'analysis'];

/** Modules of the model layers that load no model, so the page may run them. */
const PURE = [
  'inference/models/catalogue.ts',
  'inference/concurrency.ts',
  'finetune/data/suggestedTasks.ts',
  'finetune/head/outputs.ts',
  'finetune/train/curves.ts',
  'analysis/batch',
  'analysis/errors.ts',
  'analysis/evaluation/agreement.ts',
  'analysis/export',
  'analysis/pairCalling.ts',
  'analysis/request.ts',
  'analysis/span.ts',
  'analysis/tables',
];

/** What each layer may import besides itself. */
const ARROWS = {
  bio: [],
  formats: ['bio'],
  metrics: [],
  inference: ['bio'],
  finetune: ['bio', 'formats', 'metrics', 'inference'],
  lookup: ['bio', 'formats', 'inference/sleep.ts'],
  analysis: CORE,
  workers: CORE,
  viz: ['bio'],
  app: ['bio', 'formats', 'metrics', 'lookup', 'workers', 'viz', ...PURE],
  cli: CORE,
  'index.ts': CORE,
};

/** The page may name these layers' types, but their code runs in workers. */
const TYPES_ONLY = { app: ['inference', 'finetune', 'analysis'] };

/** The layers inside the app, lowest first. A folder may import its own layer and lower ones. */
const APP_LAYERS = [['services'], ['components'], ['pages', 'tools'], ['shell', 'main.tsx']];

/** Packages that only some places may import. */
const PACKAGES = {
  'onnxruntime-web': ['inference/runtime'],
  zustand: ['app'],
  '@tanstack/react-query': ['app'],
  react: ['app', 'viz'],
  'react-dom': ['app', 'viz'],
};

/** @type {(path: string, places?: string[]) => boolean} */
const within = (path, places = []) => places.some((place) => `${path}/`.startsWith(`${place}/`));

/** @type {(path: string) => string} */
const inSource = (path) => relative(SOURCE, path).replaceAll(sep, '/');

/** @type {Map<string, Set<string>> | undefined} */
let folderImports;

/** The folders that each of the app's folders imports, tests aside. */
function readFolderImports() {
  const imports = new Map();
  for (const name of readdirSync(resolve(SOURCE, 'app'), { recursive: true })) {
    if (!/(?<!\.test)\.tsx?$/.test(name)) continue;
    const file = resolve(SOURCE, 'app', name);
    const folder = inSource(dirname(file));
    const targets = imports.get(folder) ?? new Set();
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)) {
      targets.add(inSource(dirname(resolve(dirname(file), path))));
    }
    imports.set(folder, targets);
  }
  return imports;
}

/** @type {(from: string, to: string) => string[] | undefined} */
function importChain(from, to) {
  folderImports ??= readFolderImports();
  const chains = new Map([[from, [from]]]);
  for (const [folder, chain] of chains) {
    for (const next of folderImports.get(folder) ?? []) {
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return chains.get(to);
}

/** @type {(from: string, to: string) => string | undefined} */
function validateAppImport(from, to) {
  const [own, target] = [from, to].map((path) => path.split('/')[1]);
  const rank = (name) => APP_LAYERS.findIndex((names) => names.includes(name));
  if (rank(own) < 0) return `app/${own} is in none of the app's layers.`;
  if (rank(target) > rank(own)) return `app/${own} may not import app/${target}.`;
  const cycle = dirname(from) !== dirname(to) && importChain(dirname(to), dirname(from));
  return cycle ? `Folders import each other: ${[dirname(from), ...cycle].join(' → ')}.` : undefined;
}

/**
 * Why a file may not make an import, if it may not.
 * @param {string} file
 * @param {string} specifier
 * @param {boolean} typeOnly
 * @returns {string | undefined}
 */
export function validateImport(file, specifier, typeOnly) {
  const from = inSource(file);
  const [layer] = from.split('/');
  if (!(layer in ARROWS)) return `src/${layer} is no layer: give it arrows in scripts/layers.js.`;

  if (!specifier.startsWith('.')) {
    const name = Object.keys(PACKAGES).find((name) => within(specifier, [name]));
    if (!name || within(from, PACKAGES[name])) return undefined;
    return `Only ${PACKAGES[name].join(' and ')} may import ${name}.`;
  }

  const to = inSource(resolve(dirname(file), specifier));
  if (to.startsWith('../')) {
    return to.endsWith('.json') ? undefined : 'Only JSON may be imported from outside src.';
  }
  if (layer === 'app' && within(to, ['app'])) return validateAppImport(from, to);
  if (within(to, [layer, ...ARROWS[layer]])) return undefined;
  const [target] = to.split('/');
  if (!within(to, TYPES_ONLY[layer])) return `${layer} may not import ${target}.`;
  return typeOnly ? undefined : `${layer} may take only \`import type\` from ${target}.`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  meta: { type: 'problem', docs: { description: 'Imports follow the arrows between layers.' } },
  create(context) {
    const check = ({ source, importKind, exportKind }) => {
      const specifier = source?.value ?? source?.quasis?.[0].value.cooked;
      if (typeof specifier !== 'string') return;
      const message = validateImport(
        context.filename,
        specifier,
        (importKind ?? exportKind) === 'type',
      );
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
