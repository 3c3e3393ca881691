import { expect, test, vi } from 'vitest';
import { AnalysisError } from '../analysis/errors.ts';
import { RuntimeCrash } from '../inference/runtime/crash.ts';
import { JobHost } from './host.ts';
import { transferablesOf } from './transferables.ts';

function setUp() {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const log: string[] = [];
  const emit = vi.fn();
  const work = async ({ name, pieces, ms }, { task }) => {
    for (let piece = 1; piece <= pieces; piece++) {
      now += ms;
      log.push(name);
      await task.progress(piece / pieces, () => piece);
    }
    return name;
  };
  const jobs = {
    work: async () => ({ run: work }),
    fail: async () => ({ run: (error) => Promise.reject(error) }),
  };
  return { host: new JobHost(jobs, { runtime: vi.fn(), library: vi.fn() }, emit), log, emit };
}

test('a short job in many pieces is not made to alternate with a long one', async () => {
  const { host, log, emit } = setUp();
  emit.mockImplementationOnce(() => host.run(2, 'work', { name: 's', pieces: 10, ms: 50 }));
  await host.run(1, 'work', { name: 'L', pieces: 5, ms: 2000 });
  expect(log.join('')).toBe('LssssssssssLLLL');
});

test('a cancelled job stops at its next checkpoint', async () => {
  const { host, log, emit } = setUp();
  emit.mockImplementation(() => host.cancel(1));
  const reply = await host.run(1, 'work', { name: 'a', pieces: 100, ms: 50 });
  expect(reply.type).toBe('failed');
  expect(log).toEqual(['a']);
});

test('progress is thinned out, and partial results more so', async () => {
  const { host, emit } = setUp();
  await host.run(1, 'work', { name: 'a', pieces: 1000, ms: 1 });
  const sent = emit.mock.calls.map(([{ progress }]) => progress);
  expect(sent.length).toBeLessThan(30);
  expect(sent.flatMap(({ partial }) => partial ?? [])).toEqual([1, 251, 501, 751]);
});

test('an error crosses as data, unless it means that the worker is finished', async () => {
  const { host } = setUp();
  expect(await host.run(1, 'fail', new AnalysisError('Empty.', { kind: 'empty' }))).toEqual({
    type: 'failed',
    message: 'Empty.',
    failure: { kind: 'empty' },
  });
  await expect(host.run(2, 'fail', new RuntimeCrash('Aborted'))).rejects.toThrow('Aborted');
});

test('each buffer of a result is moved once, and shared memory not at all', () => {
  const whole = new Float32Array(4);
  const shared = new Uint8Array(new SharedArrayBuffer(1));
  const [buffer, ...rest] = transferablesOf({ a: [whole], b: whole.subarray(2), shared, c: null });
  expect(buffer).toBe(whole.buffer);
  expect(rest).toEqual([]);
});
