import type * as z from 'zod';
import { describeIssue } from '../formats/session.ts';
import { sleep } from '../inference/sleep.ts';
import { LookupError, type LookupFailure } from './errors.ts';

/** Holds the text of good replies by their address. A `Map` will do. */
export interface ReplyCache {
  get(url: string): Promise<string | undefined> | string | undefined;
  set(url: string, reply: string): unknown;
}

export interface ClientOptions {
  signal?: AbortSignal;
  cache?: ReplyCache;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** How long one attempt may take, in milliseconds. */
  timeout?: number;
  /** The wait before each further attempt, in milliseconds. */
  retryDelays?: readonly number[];
}

const TIMEOUT = 30_000;
const RETRY_DELAYS = [1_000, 3_000];
/** Ensembl allows 15 requests a second. */
const REQUEST_INTERVAL = 100;
const MAX_RETRY_AFTER = 60_000;
const TRANSIENT: readonly LookupFailure[] = ['network', 'timeout', 'throttled', 'server'];

/** By server, when the next request may start. The rate limit spans all clients. */
const nextStart = new Map<string, number>();

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Ensembl's REST service: paced, retried, validated and cached. */
export class EnsemblClient {
  readonly #server: string;
  readonly #host: string;
  readonly #options: ClientOptions;
  readonly #cache: ReplyCache;

  constructor(server: string, options: ClientOptions = {}) {
    this.#server = server.replace(/\/+$/, '');
    this.#host = new URL(server).host;
    this.#options = options;
    this.#cache = options.cache ?? new Map<string, string>();
  }

  /** Undefined if Ensembl does not know the thing asked for. A cancel rejects with its reason. */
  async get<T>(path: string[], query: string, schema: z.ZodType<T>): Promise<T | undefined> {
    const steps = path.map((step) => encodeURIComponent(step).replaceAll('%3A', ':'));
    const url = `${this.#server}/${steps.join('/')}?${query && `${query}&`}content-type=application/json`;
    const cached = schema.safeParse(parseJson((await this.#cache.get(url)) ?? ''));
    if (cached.success) return cached.data;

    const text = await this.#fetchWithRetries(url);
    if (text === undefined) return undefined;
    const { data, error } = schema.safeParse(parseJson(text));
    if (error) {
      throw new LookupError(
        'reply',
        `Ensembl's reply was not of the expected shape (${describeIssue(error)}). The service may have changed.`,
      );
    }
    await this.#cache.set(url, text);
    return data;
  }

  async #fetchWithRetries(url: string): Promise<string | undefined> {
    const { signal, retryDelays = RETRY_DELAYS } = this.#options;
    for (let attempt = 0; ; attempt++) {
      signal?.throwIfAborted();
      const start = Math.max(Date.now(), nextStart.get(this.#server) ?? 0);
      nextStart.set(this.#server, start + REQUEST_INTERVAL);
      await sleep(start - Date.now(), signal);
      try {
        return await this.#fetchOnce(url);
      } catch (error) {
        signal?.throwIfAborted();
        const isTransient = error instanceof LookupError && TRANSIENT.includes(error.kind);
        if (!isTransient || attempt >= retryDelays.length) throw error;
        await sleep(retryDelays[attempt], signal);
      }
    }
  }

  async #fetchOnce(url: string): Promise<string | undefined> {
    const { signal, timeout = TIMEOUT, fetch: send = fetch } = this.#options;
    signal?.throwIfAborted();
    const connection = new AbortController();
    const abort = (): void => connection.abort();
    const timer = setTimeout(abort, timeout);
    signal?.addEventListener('abort', abort);
    try {
      const response = await send(url, {
        signal: connection.signal,
        credentials: 'omit',
        referrerPolicy: 'no-referrer',
      });
      return this.#bodyOf(response, await response.text());
    } catch (cause) {
      if (cause instanceof LookupError) throw cause;
      if (connection.signal.aborted) {
        const message = `Ensembl did not answer within ${timeout / 1000} s. Try again later.`;
        throw new LookupError('timeout', message, { cause });
      }
      const message = `Ensembl (${this.#host}) could not be reached. Check the network, and any proxy or firewall.`;
      throw new LookupError('network', message, { cause });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  #bodyOf({ ok, status, headers }: Response, text: string): string | undefined {
    if (status === 429) {
      // A page cannot read this header, and relies on the back-off alone.
      const wait = Math.min(1000 * Number(headers.get('retry-after')), MAX_RETRY_AFTER);
      if (wait > 0) nextStart.set(this.#server, Date.now() + wait);
      throw new LookupError(
        'throttled',
        'Ensembl is getting too many requests from your network. Wait a minute and try again.',
      );
    }
    if (status >= 500) {
      throw new LookupError(
        'server',
        `Ensembl is not working (status ${status}). Try again later.`,
      );
    }
    if (/^\s*</.test(text)) {
      throw new LookupError(
        'reply',
        `${this.#host} answered with a web page, not data. A sign-in page or a proxy may be in the way.`,
      );
    }
    if (status === 400 && /"error"\s*:/.test(text)) return undefined;
    if (!ok) throw new LookupError('reply', `Ensembl refused the request (status ${status}).`);
    if (parseJson(text) !== undefined) return text;
    throw new LookupError('reply', "Ensembl's reply was cut short, or is not JSON. Try again.");
  }
}
