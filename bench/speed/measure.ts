import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { seededSequence } from '../../test/sequences.ts';
import { WARM_UP_SIZE, type Work } from './rows.ts';

export interface Setup {
  python?: string;
  weights: string;
  threads: number;
  smoke: boolean;
}

/** What a measuring process, ours or a peer's, reads on standard input. */
export interface Order {
  name: string;
  threads: number;
  weights: string;
  warmUps: string[];
  runs: string[];
}

/** What it writes on standard output. */
export interface Report {
  seconds: number[];
  peakBytes: number;
  engine: string;
}

export type Measured = Omit<Report, 'seconds'> & { seconds: number };

const OURS = resolve(import.meta.dirname, 'ours.ts');
const PEERS = resolve(import.meta.dirname, '../../scripts/peers/speed.py');

/** No sequence comes twice, since the folding engine remembers its last. Both sides time the same. */
function orderFor({ name, size, warmUps, runs }: Work, { threads, weights, smoke }: Setup): Order {
  const sequences = (count: number, length: number, seed: number): string[] =>
    Array.from({ length: count }, (_, k) => seededSequence(length, 7919 * (seed + k)));
  return {
    name,
    threads,
    weights,
    warmUps: sequences(smoke ? 0 : warmUps, Math.min(size, WARM_UP_SIZE), 1000),
    runs: sequences(smoke ? 1 : runs, smoke ? Math.min(Math.ceil(size / 8), 40) : size, 1),
  };
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the work in a new process, whose peak memory is then the work's own. */
export async function measure(work: Work, setup: Setup): Promise<Measured> {
  const [program, ...args] =
    work.peer && setup.python
      ? [setup.python, PEERS]
      : [process.execPath, ...process.execArgv, OURS];
  const threads = String(setup.threads);
  const env = { ...process.env, RIBOLENS_THREADS: threads, OMP_NUM_THREADS: threads };
  const child = spawn(program, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  // A process that dies before reading is reported by its exit code.
  child.stdin.on('error', () => undefined).end(JSON.stringify(orderFor(work, setup)));
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  if (code !== 0) throw new Error(`${program} failed on ${work.name}, with exit code ${code}.`);
  const report = JSON.parse(output) as Report;
  return { ...report, seconds: median(report.seconds) };
}
