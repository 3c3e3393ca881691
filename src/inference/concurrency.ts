import type { ModelInfo } from './models/types.ts';
import type { Backend } from './runtime/types.ts';

/** Two fewer than the jobs that a worker runs at once, so that the page's own still get in. */
const GPU_CONCURRENCY = 6;

/**
 * How many predictions to have under way at once. A GPU takes the bundled networks' small inputs
 * together, and works on them while the next are folded.
 */
export function concurrencyFor(backend: Backend | undefined, origin: ModelInfo['origin']): number {
  return backend === 'webgpu' && origin === 'bundled' ? GPU_CONCURRENCY : 1;
}

/** Gives each item with its result, in order, with up to `concurrency` of them under way. */
export async function* mapConcurrent<Item, Result>(
  items: Iterable<Item>,
  concurrency: () => number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<[Item, Result]> {
  const underWay: Promise<[Item, Result]>[] = [];
  for (const item of items) {
    const started = work(item).then((result): [Item, Result] => [item, result]);
    // A failure is thrown in its turn, or never if the caller has stopped by then.
    started.catch(() => undefined);
    underWay.push(started);
    while (underWay.length >= concurrency()) yield await underWay.shift()!;
  }
  for (const started of underWay) yield await started;
}
