// Runs the tests that hold the networks to their references again, on onnxruntime-node.
import { defineConfig } from 'vitest/config';
import base from './vitest.config.ts';

export default defineConfig({
  test: {
    ...base.test,
    include: [
      'test/parity.test.ts',
      'src/inference/models/*/*.test.ts',
      'src/analysis/methods/{expression,mpra}.test.ts',
      'src/analysis/bundledSplice.test.ts',
    ],
    exclude: ['src/inference/models/ribolens-fold'],
    env: { ...base.test?.env, RIBOLENS_BACKEND: 'cpu' },
  },
});
