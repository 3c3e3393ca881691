import type { Backend } from './types.ts';

/** A quicker run than this is not worth moving. */
const QUICK_MS = 15;
/** A first run is cold, which matters little once it takes this long. */
const LONG_MS = 300;
/** The GPU has this many runs to win, since a new shape may compile more shaders. */
const GPU_TRIALS = 3;
/** The GPU must take less than this share of WebAssembly's time, so that noise decides nothing. */
const WINNING_RATIO = 0.8;

interface Timing {
  /** The best time so far, in milliseconds for each input value. */
  best: number;
  /** Counted up to `GPU_TRIALS`. */
  runs: number;
}

type Timings = Partial<Record<Backend, Timing>>;

/** What is known of one graph on one adapter. It is plain data, which the page stores. */
export interface GraphRecord {
  /** How many values were in the largest input on which the GPU has agreed with WebAssembly. */
  checked: number;
  bySize: Record<number, Timings>;
}

export type GraphRecords = Record<string, GraphRecord>;

/** `trial` asks for a run on the GPU, to find out. */
export type Advice = Backend | 'trial';

/** Each class of size is 1.4 times the one before. */
const sizeClass = (values: number): number => Math.round(2 * Math.log2(values));

function winner({ wasm, webgpu }: Timings = {}): Backend | undefined {
  if (!wasm || !webgpu) return undefined;
  if (webgpu.best < WINNING_RATIO * wasm.best) return 'webgpu';
  return webgpu.runs >= GPU_TRIALS ? 'wasm' : undefined;
}

/** How each graph has run on one adapter, and so where it should run next. */
export class RunHistory {
  readonly #records: GraphRecords;
  readonly #onChange: (graph: string, record: GraphRecord) => void;

  constructor(
    records: GraphRecords = {},
    onChange: (graph: string, record: GraphRecord) => void = () => undefined,
  ) {
    this.#records = records;
    this.#onChange = onChange;
  }

  checkedSize(graph: string): number {
    return this.#recordOf(graph).checked;
  }

  markChecked(graph: string, values: number): void {
    if (this.checkedSize(graph) >= values) return;
    this.#recordOf(graph).checked = values;
    this.#onChange(graph, this.#recordOf(graph));
  }

  /** `values` is the size of the run's input. */
  addRun(graph: string, values: number, backend: Backend, ms: number): void {
    const record = this.#recordOf(graph);
    const timings = (record.bySize[sizeClass(values)] ??= {});
    const { best, runs } = timings[backend] ?? { best: Infinity, runs: 0 };
    if (ms / values >= best && runs >= GPU_TRIALS) return;
    timings[backend] = { best: Math.min(best, ms / values), runs: Math.min(runs + 1, GPU_TRIALS) };
    this.#onChange(graph, record);
  }

  advise(graph: string, values: number): Advice {
    const { bySize } = this.#recordOf(graph);
    const size = sizeClass(values);
    const own = winner(bySize[size]);
    if (own) return own;
    // A GPU gains on WebAssembly as the input grows.
    for (const [other, timings] of Object.entries(bySize)) {
      const implied = Number(other) < size ? 'webgpu' : 'wasm';
      if (winner(timings) === implied) return implied;
    }
    const { best, runs } = bySize[size]?.wasm ?? { best: 0, runs: 0 };
    return best * values >= (runs > 1 ? QUICK_MS : LONG_MS) ? 'trial' : 'wasm';
  }

  /** How many milliseconds the GPU is known to save on a run. */
  saving(graph: string, values: number): number {
    const { wasm, webgpu } = this.#recordOf(graph).bySize[sizeClass(values)] ?? {};
    return wasm && webgpu ? (wasm.best - webgpu.best) * values : 0;
  }

  #recordOf(graph: string): GraphRecord {
    return (this.#records[graph] ??= { checked: 0, bySize: {} });
  }
}
