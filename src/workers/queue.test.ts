import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { AnalysisError } from '../analysis/errors.ts';
import { JobQueue } from './queue.ts';

/** A queue whose workers do only what the test tells them to. */
function setUp(forced?: 'webgpu') {
  const workers = [];
  const queue = new JobQueue(
    (backend, emit) => {
      const jobs = [];
      const run = (id, _name, input) =>
        new Promise((settle) => {
          const report = (progress) => emit({ type: 'progress', id, progress });
          const finish = () => settle({ type: 'done', output: `${input} done` });
          jobs.push({ input, settle, report, finish });
        });
      const crash = () => emit({ type: 'crash', reason: 'Out of memory.' });
      const inputs = () => jobs.map(({ input }) => input);
      workers.push({
        backend,
        emit,
        jobs,
        inputs,
        run,
        crash,
        cancel: vi.fn(),
        terminate: vi.fn(),
      });
      return workers.at(-1);
    },
    () => forced,
  );
  const start = (input: string) => {
    const [controller, onProgress] = [new AbortController(), vi.fn()];
    const reply = queue
      .run('read', input, { signal: controller.signal, onProgress })
      .catch((error) => error);
    return { reply, onProgress, abort: () => controller.abort() };
  };
  return { queue, workers, start };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('jobs beyond the first eight wait their turn, unless cancelled meanwhile', async () => {
  const { workers, start } = setUp();
  const jobs = [...'abcdefghij'].map(start);
  expect(workers[0].inputs()).toEqual([...'abcdefgh']);
  expect(jobs[8].onProgress).not.toHaveBeenCalled();
  jobs[8].abort();
  workers[0].jobs[3].finish();
  expect(await jobs[3].reply).toBe('d done');
  expect(workers[0].inputs()).toEqual([...'abcdefghj']);
});

test('a job whose signal is already aborted starts no worker', async () => {
  const { queue, workers } = setUp();
  await expect(queue.run('read', 'a', { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
  expect(workers).toEqual([]);
});

test('a failure keeps its cause and sinks no other job', async () => {
  const { workers, start } = setUp();
  const [a, b] = [...'ab'].map(start);
  workers[0].jobs[0].settle({ type: 'failed', message: 'Empty.', failure: { kind: 'empty' } });
  workers[0].jobs[1].finish();
  expect(await a.reply).toEqual(new AnalysisError('Empty.', { kind: 'empty' }));
  expect(await b.reply).toBe('b done');
});

test('progress carries the latest partial result', () => {
  const { workers, start } = setUp();
  const { onProgress } = start('a');
  workers[0].jobs[0].report({ fraction: 0.2, partial: 'so far' });
  workers[0].jobs[0].report({ fraction: 0.3 });
  expect(onProgress).toHaveBeenLastCalledWith({ fraction: 0.3, partial: 'so far' });
});

test('cancel rejects at once, silences the job, and spares a worker that obeys', async () => {
  const { workers, start } = setUp();
  const job = start('a');
  job.abort();
  expect(await job.reply).toMatchObject({ name: 'AbortError' });
  expect(workers[0].cancel).toHaveBeenCalledOnce();
  workers[0].jobs[0].report({ fraction: 0.5 });
  workers[0].jobs[0].finish();
  await vi.runAllTimersAsync();
  expect(job.onProgress.mock.calls).toEqual([[{ fraction: 0 }]]);
  expect(workers[0].terminate).not.toHaveBeenCalled();
});

test('a worker that does not stop within a second is replaced, and the next job works', async () => {
  const { workers, start } = setUp();
  start('a').abort();
  const next = start('b');
  await vi.advanceTimersByTimeAsync(1000);
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(workers[1].inputs()).toEqual(['b']);
  workers[1].jobs[0].finish();
  expect(await next.reply).toBe('b done');
});

test("a hard stop is put off while it would cost another job's progress", async () => {
  const { workers, start } = setUp();
  const [a] = [...'ab'].map(start);
  workers[0].jobs[1].report({ fraction: 0.5 });
  a.abort();
  await vi.advanceTimersByTimeAsync(5000);
  expect(workers).toHaveLength(1);
  await vi.runAllTimersAsync();
  expect(workers[1].inputs()).toEqual(['b']);
});

test('after a crash jobs rerun alone, so only the one that crashes again fails', async () => {
  const { workers, start } = setUp();
  const [a, b] = [...'ab'].map(start);
  workers[0].crash();
  expect(workers[1].inputs()).toEqual(['a']);
  workers[1].crash();
  expect((await a.reply).message).toMatch(/stopped twice.*Out of memory/);
  // The lock of a worker that has been replaced is released late.
  workers[0].crash();
  workers[2].jobs[0].finish();
  expect(await b.reply).toBe('b done');
  expect(workers).toHaveLength(3);
});

test('a crash on WebGPU moves the work to WebAssembly, and the status keeps the reason', () => {
  const { queue, workers, start } = setUp('webgpu');
  const seen = [];
  queue.subscribe(() => seen.push(queue.status.backend));
  start('a');
  workers[0].emit({ type: 'status', status: { backend: 'webgpu' } });
  workers[0].crash();
  workers[1].emit({ type: 'status', status: { backend: 'wasm', threads: 4, note: 'As asked.' } });
  expect(workers.map(({ backend }) => backend)).toEqual(['webgpu', 'wasm']);
  expect(seen).toEqual(['webgpu', 'wasm', 'wasm']);
  expect(queue.status).toMatchObject({ fellBack: true, note: expect.stringContaining('WebGPU') });
});
