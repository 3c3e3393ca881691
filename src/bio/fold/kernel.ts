// Calls the WebAssembly that `npm run build:kernel` compiles from assembly/fold.
import { PROBABILITY_FLOOR } from '../pairs.ts';
import { N, type Bases } from '../sequence.ts';
import compiled from './kernel.wasm.json' with { type: 'json' };
import type { Scores } from './parameters.ts';
import { Problem, type FoldOptions } from './problem.ts';
import { TERM_LAYOUT, TERMS } from './terms.ts';

interface Kernel {
  memory: WebAssembly.Memory;
  reserve(bytes: number): number;
  fold(input: number, bytes: number): number;
}

/** WebAssembly memory never shrinks, so an instance that grew past this is not kept. */
const KEPT_BYTES = 64e6;
/** What 32-bit addresses reach, less room for all but the four large tables. */
const MAX_TABLE_BYTES = 4e9;

export const KERNEL_IMPORTS = { terms: TERM_LAYOUT };

let module: WebAssembly.Module | undefined;
let kept: Kernel | undefined;

export function kernelModule(): WebAssembly.Module {
  return (module ??= new WebAssembly.Module(
    Uint8Array.from(atob(compiled.base64), (character) => character.charCodeAt(0)),
  ));
}

/** The size of the kernel's four large tables, which is nearly all its memory. */
export function tableBytes(length: number, span: number): number {
  return 4 * 8 * (span + 1) * (length - span / 2);
}

/** The kernel's input, as its `Problem` reads it: doubles, then the bases between two Ns. */
export function encodeProblem(
  bases: Bases,
  scores: Scores,
  options: FoldOptions,
  result: 'pairs' | 'counts',
): Uint8Array<ArrayBuffer> {
  if (scores.length !== TERMS.length) {
    throw new RangeError(`Folding takes ${TERMS.length} scores, not ${scores.length}.`);
  }
  const { length, span, bonus, freeAfter, freeBefore } = new Problem(bases, options);
  if (tableBytes(length, span) > MAX_TABLE_BYTES) {
    throw new RangeError(`Folding ${length} nt needs over 4 GB at this span. Set a shorter one.`);
  }
  const header = [length, Math.max(span, 0), Number(result === 'counts'), PROBABILITY_FLOOR];
  const parts = [header, scores, bonus, freeAfter, freeBefore];
  const count = parts.reduce((sum, part) => sum + part.length, 0);
  const input = new Uint8Array(8 * count + length + 2).fill(N, 8 * count);
  const doubles = new Float64Array(input.buffer, 0, count);
  let filled = 0;
  for (const part of parts) {
    doubles.set(part, filled);
    filled += part.length;
  }
  input.set(bases, 8 * count + 1);
  return input;
}

/** The log partition function, then the counts, or else i, j and the probability of each pair. */
export function runKernel(input: Uint8Array): Float64Array {
  const kernel =
    kept ?? (new WebAssembly.Instance(kernelModule(), KERNEL_IMPORTS).exports as unknown as Kernel);
  kept = undefined;
  // Addresses come back signed.
  const start = kernel.reserve(input.length) >>> 0;
  new Uint8Array(kernel.memory.buffer, start).set(input);
  const end = kernel.fold(start, input.length) >>> 0;
  const output = new Float64Array(kernel.memory.buffer, end);
  if (kernel.memory.buffer.byteLength <= KEPT_BYTES) kept = kernel;
  return output.slice(1, output[0]);
}
