import type { Backend } from '../../../inference/runtime/types.ts';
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

/** A GPU that is on offer, whether or not jobs use it. One that has failed is tried again. */
const hasGpu = ({ adapter, fault }: BackendStatus): boolean => Boolean(adapter ?? fault);

/** Tests WebAssembly and, if there is a GPU, holds that against it. */
export async function runSelfTest(current: BackendStatus, watch: Watch): Promise<SelfTest> {
  const [result, status] = await withOwnWorker(
    hasGpu(current) ? 'webgpu' : 'wasm',
    async (jobs) => [await jobs.run('selfTest', undefined, half(watch, 0)), jobs.status] as const,
  );
  const reference =
    status.backend === 'webgpu'
      ? await withOwnWorker('wasm', (jobs) => jobs.run('selfTest', undefined, half(watch, 1)))
      : undefined;
  return { status, checks: checksOf(status, result, reference) };
}

/** Times WebAssembly, then the GPU if there is a real one. */
export async function runBenchmark(current: BackendStatus, watch: Watch): Promise<Benchmark[]> {
  const time = (backend: Backend, part: Watch): Promise<Benchmark> =>
    withOwnWorker(backend, async (jobs) => {
      const timings = await jobs.run('benchmark', undefined, part);
      return { timings, status: jobs.status };
    });
  if (!current.adapter || current.software) return [await time('wasm', watch)];
  return [await time('wasm', half(watch, 0)), await time('webgpu', half(watch, 1))];
}
