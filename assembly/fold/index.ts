// The folding engine's partition function, in AssemblyScript. `src/bio/fold/kernel.ts` calls it.
import { Inside } from './inside';
import { Outside } from './outside';
import { Problem } from './problem';
import { TERM_COUNT } from './terms';
import { Vector } from './vector';
import { Weights } from './weights';

/** Keeps a value and its derivative both within a double's range, with room to spare. */
const LARGEST_WEIGHT = 1e280;

/** Frees everything, and returns where to write the next input. */
export function reserve(bytes: usize): usize {
  heap.reset();
  return heap.alloc(bytes);
}

/** The result starts with its own length in doubles, then the log partition function. */
function result(logPartition: f64, values: i32): Vector {
  const output = Vector.zeros(2 + values);
  output[0] = 2 + values;
  output[1] = logPartition;
  return output;
}

/** Appends i, j and the probability of each pair over the floor, in order of i and then j. */
function pairs(problem: Problem, outside: Outside, logPartition: f64): Vector {
  // A counting sort, since the tables are quick to read only by columns.
  const next = new StaticArray<i32>(problem.length + 1);
  for (let j = 0; j < problem.length; j++) {
    for (let i = problem.first(j); i < j; i++) {
      if (outside.probability(i, j) > problem.floor) next[i + 1] += 3;
    }
  }
  for (let i = 0; i < problem.length; i++) next[i + 1] += next[i];
  const output = result(logPartition, next[problem.length]);
  for (let j = 0; j < problem.length; j++) {
    for (let i = problem.first(j); i < j; i++) {
      const p = outside.probability(i, j);
      if (!(p > problem.floor)) continue;
      const entry = output.from(2 + next[i]);
      entry[0] = i;
      entry[1] = j;
      entry[2] = min(p, 1);
      next[i] += 3;
    }
  }
  return output;
}

/**
 * The log partition function, then the pairs or the counts. It is -Infinity if no structure meets
 * the constraints, and NaN if the weights overflow however they are shrunk.
 */
export function fold(input: Vector, bytes: usize): Vector {
  let shrink: f64 = 0;
  let problem = new Problem(input);
  let inside = new Inside(problem, new Weights(problem, shrink));
  // Natural RNA needs no shrinking; hundreds of GC pairs in a row do.
  while (inside.logPartition !== -Infinity && !(inside.largest < LARGEST_WEIGHT)) {
    shrink += 300.0 / problem.span;
    if (shrink * problem.span >= 700 * 8) return result(NaN, 0);
    // This frees the tables and leaves the input where it is.
    reserve(bytes);
    problem = new Problem(input);
    inside = new Inside(problem, new Weights(problem, shrink));
  }
  if (inside.logPartition === -Infinity) return result(-Infinity, 0);

  const outside = new Outside(problem, inside);
  if (!problem.counting) return pairs(problem, outside, inside.logPartition);
  const output = result(inside.logPartition, TERM_COUNT);
  for (let k = 0; k < TERM_COUNT; k++) output[2 + k] = outside.counts[k];
  return output;
}
