import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { median } from 'd3';
import { seededSequence } from '../../test/sequences.ts';
import type { Order, Report } from './order.ts';
import { WARM_UP_SIZE, type Work } from './rows.ts';

export interface Setup {
  python?: string;
  weights: string;
  /** The `dist` folders of this checkout and of the earlier one. */
  dist: string;
  baseDist?: string;
  threads: number;
  rounds: number;
  cpuTime: boolean;
  smoke: boolean;
}

export type Measured = Required<Omit<Report, 'seconds'>> & { seconds: number };

const PEERS = resolve(import.meta.dirname, '../../scripts/peers/speed.py');

/** No sequence comes twice, since the folding engine remembers its last. Both sides time the same. */
function orderFor(work: Work, setup: Setup): Order {
  const { weights, cpuTime, smoke } = setup;
  const sequences = (count: number, length: number, seed: number): string[] =>
    Array.from({ length: count }, (_, k) => seededSequence(length, 7919 * (seed + k)));
  const size = smoke ? Math.min(Math.ceil(work.size / 8), 40) : work.size;
  return {
    name: work.name,
    size,
    dist: work.base ? setup.baseDist! : setup.dist,
    threads: work.threads ?? setup.threads,
    weights,
    cpuTime,
    warmUps: sequences(smoke ? 0 : work.warmUps, Math.min(size, WARM_UP_SIZE), 1000),
    runs: sequences(smoke ? 1 : work.runs, size, 1),
  };
}

/** Runs the work in a new process, whose peak memory is then the work's own. */
async function run(work: Work, setup: Setup): Promise<Report> {
  const [program, ...args] =
    work.program === 'peer'
      ? [setup.python!, PEERS]
      : [process.execPath, ...process.execArgv, resolve(import.meta.dirname, `${work.program}.ts`)];
  const order = orderFor(work, setup);
  const env = {
    ...process.env,
    RIBOLENS_BACKEND: work.native ? 'cpu' : 'wasm',
    RIBOLENS_THREADS: String(order.threads),
    OMP_NUM_THREADS: String(order.threads),
  };
  const child = spawn(program, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  // A process that dies before reading is reported by its exit code.
  child.stdin.on('error', () => undefined).end(JSON.stringify(order));
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  if (code !== 0) throw new Error(`${program} failed on ${work.name}, with exit code ${code}.`);
  return JSON.parse(output) as Report;
}

/** The sides take turns for each round, so that a drift in the machine's speed falls on both. */
export async function measure(sides: Work[], setup: Setup): Promise<Measured[]> {
  const reports = sides.map((): Report[] => []);
  for (let round = 0; round < setup.rounds; round++) {
    for (const [side, work] of sides.entries()) reports[side].push(await run(work, setup));
  }
  return reports.map((own) => ({
    seconds: median(own.flatMap(({ seconds }) => seconds)) ?? NaN,
    peakBytes: Math.max(...own.map(({ peakBytes = NaN }) => peakBytes)),
    engine: own[0].engine,
  }));
}
