import { readFileSync } from 'node:fs';
import workerThreads, { type Worker } from 'node:worker_threads';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { seededSequence } from '../../../../test/sequences.ts';
import { foldEnsemble } from '../../../bio/fold/ensemble.ts';
import * as kernel from '../../../bio/fold/kernel.ts';
import { parseParameters, scoresFrom } from '../../../bio/fold/parameters.ts';
import { UnsatisfiableError, type FoldOptions } from '../../../bio/fold/problem.ts';
import { encode, type Range } from '../../../bio/sequence.ts';
import { windowsOf } from '../../windows.ts';
import { foldWindows } from './threads.ts';

const scores = scoresFrom(
  parseParameters(readFileSync('public/models/ribolens-fold.params', 'utf8')),
);
const SPAN = 60;
const bases = encode(seededSequence(1000, 1));
const windows = windowsOf(bases.length, 200, SPAN);
const part = ({ start, end }: Range) => bases.subarray(start, end);
const expected = windows.map((window) => [
  window,
  foldEnsemble(part(window.read), scores, { span: SPAN }).probabilities,
]);

const folding = (options: FoldOptions = {}) =>
  foldWindows(
    windows,
    (read) => kernel.encodeProblem(part(read), scores, { span: SPAN, ...options }, 'pairs'),
    SPAN,
  );

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const list: Item[] = [];
  for await (const item of items) list.push(item);
  return list;
}

const RealWorker = workerThreads.Worker;
let started: Worker[];

function startWith(start: (...args: ConstructorParameters<typeof Worker>) => Worker): void {
  vi.spyOn(workerThreads, 'Worker').mockImplementation(function (...args) {
    started.push(start(...args));
    return started.at(-1)!;
  });
}

const allStopped = () =>
  vi.waitFor(() => expect(started.filter(({ threadId }) => threadId >= 0)).toEqual([]), 10_000);

beforeEach(() => {
  started = [];
  startWith((...args) => new RealWorker(...args));
  vi.stubEnv('RIBOLENS_THREADS', '3');
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe('folding windows on threads', () => {
  it('gives the very numbers of one thread, in order, and folds nothing here', async () => {
    const here = vi.spyOn(kernel, 'runKernel');
    expect(await all(folding())).toEqual(expected);
    expect(started).toHaveLength(3);
    expect(here).not.toHaveBeenCalled();
    await allStopped();
  });

  it('starts none if one thread is asked for', async () => {
    vi.stubEnv('RIBOLENS_THREADS', '1');
    expect(await all(folding())).toEqual(expected);
    expect(started).toEqual([]);
  });

  it('starts no more than memory allows', async () => {
    vi.spyOn(kernel, 'tableBytes').mockReturnValue(150e6);
    expect(await all(folding())).toEqual(expected);
    expect(started).toHaveLength(2);
  });

  it('stops them when the caller does', async () => {
    const results = folding();
    await results.next();
    await results.return(undefined);
    expect(started).toHaveLength(3);
    await allStopped();
  });

  it('reports constraints that cannot be met', async () => {
    await expect(all(folding({ paired: [5], unpaired: [5] }))).rejects.toThrow(UnsatisfiableError);
    await allStopped();
  });

  it('folds here if threads are forbidden, or fail', async () => {
    startWith(() => {
      throw new Error('Forbidden');
    });
    expect(await all(folding())).toEqual(expected);
    startWith(() => new RealWorker('throw new Error("Out of memory")', { eval: true }));
    expect(await all(folding())).toEqual(expected);
  });
});
