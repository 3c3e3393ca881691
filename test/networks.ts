import { expect } from 'vitest';
import { loadModel } from '../src/inference/models/load.ts';
import type { Analysis, ModelInfo, Models } from '../src/inference/models/types.ts';
import { createNodeRuntime } from '../src/inference/runtime/node.ts';
import type { SeededTensors, SeededWeights } from './seededWeights.ts';

/** Loads a model from its files' contents, given in the order of `info.files`. */
export function loadFrom<A extends Analysis>(
  info: ModelInfo<A>,
  contents: (Uint8Array | string)[],
  warn: (message: string) => void = () => {},
): Promise<Models[A]> {
  const read = async (name: string): Promise<Uint8Array> => {
    const content = contents[info.files.findIndex((file) => file.name === name)];
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  };
  return loadModel({ info, runtime: createNodeRuntime(), read, warn });
}

/** The weights with a change to the tensors whose names contain `part`. */
export function altered(
  weights: SeededWeights,
  part: string,
  change: Partial<SeededTensors>,
): SeededWeights {
  const tensors = weights.tensors.map((group) =>
    group.name.includes(part) ? { ...group, ...change } : group,
  );
  return { ...weights, tensors };
}

export function expectWithin(
  actual: ArrayLike<number>,
  expected: readonly number[],
  tolerance = 1e-4,
): void {
  expect(actual.length).toBe(expected.length);
  const error = expected.reduce((max, value, i) => Math.max(max, Math.abs(actual[i] - value)), 0);
  expect(error).toBeLessThan(tolerance);
}
