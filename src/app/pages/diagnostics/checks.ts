import { capitalise } from '../../../bio/format.ts';
import type { SelfTestResult } from '../../../workers/jobs/selfTest.ts';
import type { BackendStatus } from '../../../workers/types.ts';

/** Just over the probability below which a pair is left out, as one backend alone may do. */
const TOLERANCE = 0.0011;

export interface Check {
  name: string;
  passed: boolean;
  detail: string;
}

function checkNetwork(values: number[], reference?: number[]): Omit<Check, 'name'> {
  if (!values.every((value) => value >= 0 && value <= 1) || new Set(values).size < 2) {
    return { passed: false, detail: 'Its values are all alike, or not all from 0 to 1' };
  }
  if (!reference) return { passed: true, detail: 'Loads, runs and gives values from 0 to 1' };
  const gap = Math.max(...values.map((value, k) => Math.abs(value - reference[k])));
  return {
    passed: gap <= TOLERANCE,
    detail: `Differs from WebAssembly by at most ${gap.toExponential(1)}`,
  };
}

/** `reference` is WebAssembly's result, where `result` is WebGPU's. */
export function checksOf(
  { fellBack, fault, note = '' }: BackendStatus,
  result: SelfTestResult,
  reference?: SelfTestResult,
): Check[] {
  const networks = Object.keys(result.outputs) as (keyof SelfTestResult['outputs'])[];
  return [
    ...(fellBack ? [{ name: 'WebGPU', passed: false, detail: fault ?? note }] : []),
    // The job itself fails if the error is too large.
    {
      name: 'Known calculation',
      passed: true,
      detail: `Off by at most ${result.error.toExponential(1)}`,
    },
    ...networks.map((name) => ({
      name: `${capitalise(name)} network`,
      ...checkNetwork(result.outputs[name], reference?.outputs[name]),
    })),
  ];
}
