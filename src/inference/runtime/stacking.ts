import type { Feeds, GraphSource, RunOptions, Runtime, Tensor } from './types.ts';

/** A stack's largest tensor stays under this, which every WebGPU device can bind. */
const STACK_BYTES = 32e6;

type Outputs = Record<string, Tensor>;
type Options = RunOptions & { largestTensorBytes: number };

interface Stack {
  members: Feeds[];
  outputs: Promise<Outputs>;
}

function stack(members: readonly Feeds[]): Feeds {
  if (members.length === 1) return members[0];
  return Object.fromEntries(
    Object.entries(members[0]).map(([name, { data, dims }]) => {
      const joined = new Float32Array(members.length * data.length);
      members.forEach((feeds, index) =>
        joined.set(feeds[name].data as Float32Array, index * data.length),
      );
      return [name, { data: joined, dims: dims.with(0, members.length) }];
    }),
  );
}

function fraction(outputs: Outputs, index: number): Outputs {
  return Object.fromEntries(
    Object.entries(outputs).map(([name, { data, dims }]) => {
      const size = data.length / dims[0];
      const own = data.subarray(index * size, (index + 1) * size);
      return [name, { data: own, dims: dims.with(0, 1) }];
    }),
  );
}

/**
 * Runs a graph of floats whose first axes are the batch, on one input a call. On WebGPU, where a
 * small run costs as much as a larger one, calls of one shape that wait together run together.
 */
export function stackingSession(
  runtime: Runtime,
  graph: GraphSource,
): (feeds: Feeds, options: Options) => Promise<Outputs> {
  const session = runtime.session(graph);
  const open = new Map<string, Stack>();
  let idle: Promise<unknown> = Promise.resolve();

  function begin(key: string, options: Options): Stack {
    const members: Feeds[] = [];
    const outputs = idle.then(() => {
      if (open.get(key)?.members === members) open.delete(key);
      const largestTensorBytes = members.length * options.largestTensorBytes;
      return session.run(stack(members), { ...options, largestTensorBytes });
    });
    idle = outputs.catch(() => undefined);
    return { members, outputs };
  }

  return async (feeds, options) => {
    if (runtime.backend !== 'webgpu') return session.run(feeds, options);
    const key = JSON.stringify([Object.values(feeds).map(({ dims }) => dims), options.outputs]);
    const own = open.get(key) ?? begin(key, options);
    const index = own.members.push(feeds) - 1;
    if ((index + 2) * options.largestTensorBytes > STACK_BYTES) open.delete(key);
    else open.set(key, own);
    return fraction(await own.outputs, index);
  };
}
