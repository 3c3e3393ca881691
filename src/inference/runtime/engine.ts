import type * as Ort from 'onnxruntime-web';
import type { Backend, Feeds, Tensor } from './types.ts';

export interface CompiledGraph {
  run(feeds: Feeds, outputs?: readonly string[]): Promise<Record<string, Tensor>>;
  release(): Promise<void>;
}

/** One build of onnxruntime on one backend. It takes one call at a time. */
export interface Engine {
  compile(graph: Uint8Array): Promise<CompiledGraph>;
}

/** The WebAssembly module failed to start or has trapped: only a new worker or process can help. */
export class EngineCrash extends Error {
  override readonly name = 'EngineCrash';
}

function rethrow(error: unknown): never {
  // Emscripten can throw a bare pointer to a C++ exception.
  const message = error instanceof Error ? error.message : `onnxruntime failed (${String(error)})`;
  const fatal = error instanceof WebAssembly.RuntimeError || /no available backend/.test(message);
  throw new (fatal ? EngineCrash : Error)(message, { cause: error });
}

export function ortEngine(ort: typeof Ort, backend: Backend): Engine {
  ort.env.logLevel = 'error';
  const toOrt = ({ data, dims }: Feeds[string]): Ort.Tensor =>
    data instanceof Int32Array ? new ort.Tensor(data, dims) : new ort.Tensor(data, dims);

  return {
    async compile(graph) {
      const options = { executionProviders: [backend], logSeverityLevel: 3 as const };
      const session = await ort.InferenceSession.create(graph, options).catch(rethrow);
      return {
        async run(feeds, outputs = session.outputNames) {
          const inputs = mapValues(feeds, toOrt);
          const results = await session.run(inputs, outputs).catch(rethrow);
          return mapValues(results, ({ data, dims }) => ({ data: data as Float32Array, dims }));
        },
        release: () => session.release(),
      };
    },
  };
}

function mapValues<T, U>(values: Record<string, T>, map: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, map(value)]));
}
