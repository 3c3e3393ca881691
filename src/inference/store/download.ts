import { sleep } from '../sleep.ts';

export interface Network {
  fetch: (url: string, init: RequestInit) => Promise<Response>;
  /** The wait before each further attempt, in milliseconds. */
  retryDelays: readonly number[];
  /** An attempt is given up after this many milliseconds without a byte. */
  stallTimeout: number;
}

export const NETWORK: Network = {
  fetch: (url, init) => fetch(url, init),
  retryDelays: [1_000, 3_000, 8_000],
  stallTimeout: 30_000,
};

export interface Transfer {
  url: string;
  signal?: AbortSignal;
  onProgress: (progress: { received: number; size?: number; attempt: number }) => void;
}

/** More than a browser can hold in one array. */
export const LARGEST_FILE = 2_000_000_000;

/** A failure that another attempt would not mend. */
export class Refusal extends Error {}

class Interruption extends Error {}

function checkStatus({ ok, status }: Response): void {
  if (ok) return;
  const passing = status >= 500 || status === 408 || status === 429;
  throw new (passing ? Interruption : Refusal)(`The server answered with status ${status}.`);
}

function joined(chunks: readonly Uint8Array[], length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

async function fetchOnce(
  network: Network,
  { url, signal, onProgress }: Transfer,
  attempt: number,
): Promise<Uint8Array> {
  const connection = new AbortController();
  const stalled = (): void => connection.abort(new Interruption('The server stopped answering.'));
  const cancel = (): void => connection.abort();
  let watchdog = setTimeout(stalled, network.stallTimeout);
  signal?.addEventListener('abort', cancel);
  try {
    onProgress({ received: 0, attempt });
    const response = await network.fetch(url, {
      signal: connection.signal,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      // Otherwise the browser would keep a second copy, or hand a bad one back.
      cache: 'no-store',
    });
    checkStatus(response);
    const size = Number(response.headers.get('content-length')) || undefined;
    const reader = response.body?.getReader();
    const chunks: Uint8Array[] = [];
    let received = 0;
    for (let chunk; (chunk = (await reader?.read())?.value);) {
      chunks.push(chunk);
      received += chunk.length;
      if (Math.max(received, size ?? 0) > LARGEST_FILE) throw new Refusal('The file is too large.');
      clearTimeout(watchdog);
      watchdog = setTimeout(stalled, network.stallTimeout);
      onProgress({ received, size, attempt });
    }
    return joined(chunks, received);
  } catch (error) {
    throw connection.signal.aborted ? connection.signal.reason : error;
  } finally {
    clearTimeout(watchdog);
    signal?.removeEventListener('abort', cancel);
    connection.abort();
  }
}

/** Fetches a file, again if the network or the server fails. A cancel rejects with its reason. */
export async function download(network: Network, transfer: Transfer): Promise<Uint8Array> {
  const { signal } = transfer;
  for (let attempt = 1; ; attempt++) {
    signal?.throwIfAborted();
    try {
      return await fetchOnce(network, transfer, attempt);
    } catch (cause) {
      signal?.throwIfAborted();
      if (cause instanceof Refusal) throw cause;
      if (attempt > network.retryDelays.length) {
        // A browser does not tell a page whether the network failed or the host forbade the request.
        const reason =
          cause instanceof Interruption
            ? cause.message
            : 'The connection failed, or the host does not let other sites fetch its files.';
        throw new Error(`${reason} It was tried ${attempt} times.`, { cause });
      }
      await sleep(network.retryDelays[attempt - 1], signal);
    }
  }
}
