import type { Tensor } from './types.ts';

/** As a share of an output's largest value. Rounding stays far below it, and a wrong kernel does not. */
const TOLERANCE = 1e-3;
/** For an output that is near zero throughout. */
const SMALLEST_SCALE = 0.01;

export class BackendMismatch extends Error {
  override readonly name = 'BackendMismatch';
}

/** Throws unless the GPU's outputs are WebAssembly's, up to rounding. */
export function checkAgreement(
  graph: string,
  gpu: Record<string, Tensor>,
  wasm: Record<string, Tensor>,
): void {
  for (const [name, { data: expected }] of Object.entries(wasm)) {
    const actual = gpu[name].data;
    let [scale, gap] = [SMALLEST_SCALE, actual.length === expected.length ? 0 : Infinity];
    expected.forEach((value, k) => {
      if (Number.isFinite(value)) scale = Math.max(scale, Math.abs(value));
      if (!Object.is(value, actual[k])) gap = Math.max(gap, Math.abs(value - actual[k]));
    });
    if (!(gap <= TOLERANCE * scale)) {
      throw new BackendMismatch(
        `The output "${name}" of ${graph} differs from WebAssembly's by ${gap.toPrecision(2)}.`,
      );
    }
  }
}
