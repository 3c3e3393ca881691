import { sleep } from '../inference/sleep.ts';

/** How long a job may run before the worker reads its messages. */
const SLICE_MS = 25;
/** How far a job may get ahead of another before it gives way. */
const LEAD_MS = 100;
const POLL_MS = 5;

/** Lets waiting messages in. A timer would do so too, but browsers stretch it to 4 ms. */
function yieldToEventLoop(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export interface TimeSlice {
  /** Resolves when the job may go on, and rejects once it has been cancelled. */
  yieldIfDue(): Promise<void>;
  leave(): void;
}

/**
 * Shares the worker between jobs: whichever has had the least time goes first. So a short job
 * overtakes a long one, without anybody having to know beforehand which is which.
 */
export class FairScheduler {
  readonly #clocks = new Set<() => number>();

  join(signal: AbortSignal): TimeSlice {
    let spentBefore = 0;
    let resumed: number | undefined = performance.now();
    const sinceResumed = (): number => (resumed === undefined ? 0 : performance.now() - resumed);
    const used = (): number => spentBefore + sinceResumed();
    const isAhead = (): boolean => [...this.#clocks].some((other) => other() + LEAD_MS < used());
    this.#clocks.add(used);

    return {
      yieldIfDue: async () => {
        signal.throwIfAborted();
        if (sinceResumed() < SLICE_MS) return;
        spentBefore = used();
        resumed = undefined;
        await yieldToEventLoop();
        while (!signal.aborted && isAhead()) await sleep(POLL_MS);
        resumed = performance.now();
        signal.throwIfAborted();
      },
      leave: () => this.#clocks.delete(used),
    };
  }
}
