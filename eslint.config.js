import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { layers } from './scripts/layers.js';

const TESTS = ['**/*.test.{ts,tsx}'];

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report', 'training/{.venv,work}']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    plugins: { ribolens: { rules: { layers } } },
    rules: {
      'ribolens/layers': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    // The table's inferred type is what types every call of a job.
    files: ['src/workers/jobs/table.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
  {
    files: ['src/{app,viz}/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    // It reports what React Compiler would skip, and the build does not use that compiler.
    rules: { 'react-hooks/preserve-manual-memoization': 'off' },
  },
);
