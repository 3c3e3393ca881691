import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../src');

const CORE = ['bio', 'formats', 'metrics', 'inference', 'finetune', 'analysis'];

/** What each layer may import besides itself. */
const ARROWS = {
  bio: [],
  formats: ['bio'],
  metrics: [],
  inference: ['bio'],
  finetune: ['bio', 'formats', 'metrics', 'inference'],
  analysis: CORE,
  workers: CORE,
  viz: ['bio'],
  app: [
    'bio',
    'formats',
    'metrics',
    'workers',
    'viz',
    'inference/models/catalogue.ts',
    'inference/lanes.ts',
  ],
  cli: CORE,
  'index.ts': CORE,
};

/** The page may name these layers' types, but their code runs in workers. */
const TYPES_ONLY = { app: ['inference', 'finetune', 'analysis'] };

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

/**
 * Why a file may not make an import, if it may not.
 * @param {string} file
 * @param {string} specifier
 * @param {boolean} typeOnly
 * @returns {string | undefined}
 */
export function objection(file, specifier, typeOnly) {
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
      const message = objection(context.filename, specifier, (importKind ?? exportKind) === 'type');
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
