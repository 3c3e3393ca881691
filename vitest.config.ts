import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { SHORT_LIVED_WASM } from './test/v8.ts';

const { RIBOLENS_REPORTS } = process.env;

/** Pangolin's files take a third of the time. Started late, they would leave the other cores idle. */
class PangolinFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (/pangolin/i.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['{src,test,scripts}/**/*.test.{ts,tsx}'],
    // Test files run side by side on every core, so each keeps to one thread.
    maxWorkers: '100%',
    // Tests talk to local servers only, which a proxy could not reach.
    env: { RIBOLENS_THREADS: '1', RIBOLENS_BACKEND: 'wasm', no_proxy: '*' },
    execArgv: [SHORT_LIVED_WASM],
    sequence: { sequencer: PangolinFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    ...(RIBOLENS_REPORTS && {
      reporters: ['default', 'json'],
      outputFile: `${RIBOLENS_REPORTS}/unit.json`,
    }),
  },
});
