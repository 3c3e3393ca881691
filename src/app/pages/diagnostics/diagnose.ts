import { withOwnWorker } from '../../../workers/client.ts';
import type { Timing } from '../../../workers/jobs/benchmark.ts';
import type { BackendStatus, Watch } from '../../../workers/types.ts';
import { checksOf, type Check } from './checks.ts';

export interface SelfTest {
  status: BackendStatus;
  checks: Check[];
}

export interface Benchmark {
  status: BackendStatus;
  timings: Timing[];
}

/** One of two halves of the work. */
const half = ({ signal, onProgress }: Watch, index: 0 | 1): Watch => ({
  signal,
  onProgress: ({ fraction }) => onProgress?.({ fraction: (index + fraction) / 2 }),
});

/** Tests the backend that jobs get and, if that is WebGPU, holds it against WebAssembly. */
export async function runSelfTest(watch: Watch): Promise<SelfTest> {
  const [result, status] = await withOwnWorker(
    undefined,
    async (jobs) => [await jobs.run('selfTest', undefined, half(watch, 0)), jobs.status] as const,
  );
  const reference =
    status.backend === 'webgpu'
      ? await withOwnWorker('wasm', (jobs) => jobs.run('selfTest', undefined, half(watch, 1)))
      : undefined;
  return { status, checks: checksOf(status, result, reference) };
}

/** Times WebAssembly, and the GPU if a real one is in use. */
export async function runBenchmark(current: BackendStatus, watch: Watch): Promise<Benchmark[]> {
  const time = (backend: 'wasm' | undefined, part: Watch): Promise<Benchmark> =>
    withOwnWorker(backend, async (jobs) => {
      const timings = await jobs.run('benchmark', undefined, part);
      return { timings, status: jobs.status };
    });
  if (current.backend !== 'webgpu' || current.software) return [await time('wasm', watch)];
  return [await time(undefined, half(watch, 0)), await time('wasm', half(watch, 1))];
}
