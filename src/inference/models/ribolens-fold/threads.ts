import { decodeEnsemble } from '../../../bio/fold/ensemble.ts';
import { KERNEL_IMPORTS, kernelModule, runKernel, tableBytes } from '../../../bio/fold/kernel.ts';
import type { PairProbabilities } from '../../../bio/pairs.ts';
import type { Range } from '../../../bio/sequence.ts';
import { mapConcurrent } from '../../concurrency.ts';
import { threadCount } from '../../runtime/threadCount.ts';
import type { Window } from '../../windows.ts';

/** What the threads' tables may take together. */
const MAX_BYTES = 400e6;

/**
 * `runKernel`, for a thread. It is text because the page, the command, the library and tsx would
 * each find a script file in another place.
 */
const RUN_KERNEL = `
  let kernel;
  function run({ module, imports, input }) {
    kernel ??= new WebAssembly.Instance(module, imports).exports;
    const start = kernel.reserve(input.length) >>> 0;
    new Uint8Array(kernel.memory.buffer, start).set(input);
    const end = kernel.fold(start, input.length) >>> 0;
    const output = new Float64Array(kernel.memory.buffer, end);
    return output.slice(1, output[0]);
  }`;

/** It takes one message at a time. */
interface Thread {
  call(message: object): Promise<Float64Array>;
  stop(): void;
}

function nodeThread(): Thread {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const events = process.getBuiltinModule('node:events');
  const source = `${RUN_KERNEL}
    const { parentPort } = require('node:worker_threads');
    parentPort.on('message', (message) => parentPort.postMessage(run(message)));`;
  const worker = new Worker(source, { eval: true, execArgv: [] });
  return {
    async call(message) {
      worker.postMessage(message);
      return (await events.once(worker, 'message'))[0] as Float64Array;
    },
    stop: () => void worker.terminate(),
  };
}

function webThread(): Thread {
  const source = `${RUN_KERNEL}
    onmessage = ({ data }) => postMessage(run(data));
    onmessageerror = () => { throw new Error('The kernel could not be received.'); };`;
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url);
  return {
    call: (message) =>
      new Promise((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<Float64Array>) => resolve(data);
        worker.onerror = (event) => {
          // Otherwise it would also be reported as an error of the worker that started this one.
          event.preventDefault();
          reject(new Error('A folding thread failed.'));
        };
        worker.postMessage(message);
      }),
    stop() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

/** One a core, as far as there are windows and their tables fit in memory together. */
function threadsFor(windows: readonly Window[], span = Infinity): number {
  if (windows.length < 2) return 1;
  const longest = Math.max(...windows.map(({ read }) => read.end - read.start));
  const fitting = Math.floor(MAX_BYTES / tableBytes(longest, Math.min(span, longest)));
  return Math.max(Math.min(windows.length, threadCount(), fitting), 1);
}

/** Each window's pair probabilities, in order. `problemOf` makes the kernel's input for a range. */
export async function* foldWindows(
  windows: readonly Window[],
  problemOf: (read: Range) => Uint8Array,
  span?: number,
): AsyncGenerator<[Window, PairProbabilities]> {
  let count = threadsFor(windows, span);
  const [started, idle]: Thread[][] = [[], []];

  async function fold(input: Uint8Array): Promise<Float64Array> {
    if (count === 1) return runKernel(input);
    try {
      let thread = idle.pop();
      if (!thread) started.push((thread = 'process' in globalThis ? nodeThread() : webThread()));
      const output = await thread.call({ module: kernelModule(), imports: KERNEL_IMPORTS, input });
      idle.push(thread);
      return output;
    } catch {
      // A host may forbid threads. A fault in the fold itself is thrown again here.
      count = 1;
      return runKernel(input);
    }
  }

  try {
    yield* mapConcurrent(
      windows,
      () => count,
      async ({ read }) => decodeEnsemble(await fold(problemOf(read))).probabilities,
    );
  } finally {
    for (const thread of started) thread.stop();
  }
}
