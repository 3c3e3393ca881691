import { resolve } from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layers } from './layers.js';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: tseslint.parser },
  plugins: { ribolens: { rules: { layers } } },
  rules: { 'ribolens/layers': 'error' },
} as Linter.Config;

const complaints = (file: string, code: string) =>
  new Linter().verify(code, config, resolve('src', file)).map(({ ruleId }) => ruleId);

test.each([
  ['bio/a.ts', `import { x } from '../formats/read.ts'`],
  ['metrics/a.ts', `import type { X } from '../bio/pairs.ts'`],
  ['viz/a.ts', `import { x } from '../app/store.ts'`],
  ['viz/a.ts', `import { create } from 'zustand'`],
  ['app/a.ts', `import { analyse } from '../analysis/analyse.ts'`],
  ['app/a.ts', `export * from '../inference/models/load.ts'`],
  ['app/services/state/a.ts', `import { x } from '../../components/JobStatus.tsx'`],
  ['app/tools/scan/a.ts', `import { x } from '../../shell/tools.ts'`],
  ['app/misc/a.ts', `import { x } from '../services/state/session.ts'`],
  // The jobs import the stores, so this would close a cycle.
  ['app/services/state/a.ts', `import { x } from '../jobs/useJob.ts'`],
  ['cli/a.ts', `await import('../workers/client.ts')`],
  ['inference/models/a.ts', `import * as ort from 'onnxruntime-web/wasm'`],
  ['misc/a.ts', `import { x } from './b.ts'`],
])('%s may not: %s', (file, code) => {
  expect(complaints(file, code)).toEqual(['ribolens/layers']);
});

test.each([
  ['app/a.ts', `import type { Result } from '../analysis/types.ts'`],
  ['app/a.ts', `import { CATALOGUE } from '../inference/models/catalogue.ts'`],
  ['app/tools/scan/a.ts', `import { x } from '../../services/jobs/useJob.ts'`],
  ['app/a.ts', `import { x } from '../analysis/request.ts'`],
  ['inference/runtime/a.ts', `import * as ort from 'onnxruntime-web/wasm'`],
  ['cli/commands/a.ts', `import { analyse } from '../../analysis/analyse.ts'`],
])('%s may: %s', (file, code) => {
  expect(complaints(file, code)).toEqual([]);
});
