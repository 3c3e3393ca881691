import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import type { Task } from '../inference/task.ts';

export interface Streams {
  stdin: Readable;
  stdout: Writable;
  stderr: Writable & { isTTY?: boolean; columns?: number };
}

const CLEAR_LINE = '\r\u001b[K';

/** Ids come from users' files, and must not be able to steer a terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');

/** Results go to standard output, and everything else to standard error. */
export class Terminal {
  readonly #streams: Streams;
  #progress = '';
  #failed = false;

  constructor(streams: Streams) {
    this.#streams = streams;
  }

  get stdin(): Readable {
    return this.#streams.stdin;
  }

  /** Whether a person is watching standard error. */
  get interactive(): boolean {
    return this.#streams.stderr.isTTY ?? false;
  }

  /** Whether any error has been reported. */
  get failed(): boolean {
    return this.#failed;
  }

  /** Waits for a slow reader, so that output never piles up in memory. */
  async write(data: string | Uint8Array): Promise<void> {
    this.progress('');
    const { stdout } = this.#streams;
    if (!stdout.write(data)) await once(stdout, 'drain');
  }

  note(message: string): void {
    this.#say(message);
  }

  warn(message: string): void {
    this.#say(`warning: ${message}`);
  }

  error(message: string): void {
    this.#failed = true;
    this.#say(`error: ${message}`);
  }

  /** One line that rewrites itself, shown only to a person at a terminal. */
  progress(text: string): void {
    const { stderr } = this.#streams;
    if (!stderr.isTTY || text === this.#progress) return;
    this.#progress = text;
    stderr.write(CLEAR_LINE + printable(text).slice(0, (stderr.columns || 80) - 1));
  }

  #say(line: string): void {
    this.progress('');
    this.#streams.stderr.write(`${printable(line)}\n`);
  }
}

export function progressOf(terminal: Terminal, label: string): Task<unknown> {
  return {
    progress: (fraction) =>
      Promise.resolve(terminal.progress(`${label}: ${Math.floor(100 * fraction)}%`)),
  };
}
