import { defineConfig } from 'vitest/config';

const { RIBOLENS_REPORTS } = process.env;

export default defineConfig({
  test: {
    include: ['{src,test,scripts}/**/*.test.{ts,tsx}'],
    // Test files run side by side on every core, so each keeps to one thread.
    maxWorkers: '100%',
    env: { RIBOLENS_THREADS: '1' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    ...(RIBOLENS_REPORTS && {
      reporters: ['default', 'json'],
      outputFile: `${RIBOLENS_REPORTS}/unit.json`,
    }),
  },
});
