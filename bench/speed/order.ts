// What passes between the benchmark and a measuring process, ours or a peer's.
import { json } from 'node:stream/consumers';

/** What the process reads on standard input. */
export interface Order {
  name: string;
  size: number;
  /** The `dist` folder of the build to measure. */
  dist: string;
  threads: number;
  weights: string;
  /** Time by the processor time of all its threads, and not by the wall clock. */
  cpuTime: boolean;
  warmUps: string[];
  runs: string[];
}

/** What it writes on standard output. */
export interface Report {
  seconds: number[];
  /** Absent where memory is not measured. */
  peakBytes?: number;
  engine: string;
}

export const readOrder = async (): Promise<Order> => (await json(process.stdin)) as Order;
export const writeReport = (report: Report): void => console.log(JSON.stringify(report));
