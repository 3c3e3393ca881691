import { N, type Bases } from './sequence.ts';

/** A column of an alignment: a position in each sequence, or null for a gap. */
export interface Column {
  a: number | null;
  b: number | null;
}

export interface Alignment {
  columns: Column[];
  score: number;
}

/** A gap of k bases costs `open` + (k - 1) x `extend`, at the ends as well. */
export interface GapCosts {
  open: number;
  extend: number;
}

/** One vector of `width` values a base. */
export interface BaseVectors {
  width: number;
  perBase: Float32Array;
}

/** The product of the two lengths. The traceback takes a byte a cell. */
export const MAX_ALIGNMENT_CELLS = 100_000_000;

const [BOTH, ONLY_A, ONLY_B] = [0, 1, 2];

function bestState(both: number, onlyA: number, onlyB: number): number {
  if (both >= onlyA && both >= onlyB) return BOTH;
  return onlyA >= onlyB ? ONLY_A : ONLY_B;
}

/** The best global alignment: Needleman-Wunsch with Gotoh's affine gaps. */
export function align(
  lengthA: number,
  lengthB: number,
  similarity: (a: number, b: number) => number,
  { open, extend }: GapCosts,
): Alignment {
  if (lengthA * lengthB > MAX_ALIGNMENT_CELLS) {
    throw new RangeError(
      `Sequences of ${lengthA} and ${lengthB} nt are too long to align. Choose a region of each.`,
    );
  }
  const stride = lengthB + 1;
  // For each kind of last column, two bits name the kind of the column before it.
  const trace = new Uint8Array((lengthA + 1) * stride);
  let [above, row] = [new Float64Array(3 * stride), new Float64Array(3 * stride)];

  for (let i = 0; i <= lengthA; i++) {
    [above, row] = [row, above.fill(-Infinity)];
    if (i === 0) row[BOTH] = 0;
    const enter = (j: number, state: number, both: number, onlyA: number, onlyB: number): void => {
      row[3 * j + state] = Math.max(both, onlyA, onlyB);
      trace[i * stride + j] |= bestState(both, onlyA, onlyB) << (2 * state);
    };
    for (let j = 0; j <= lengthB; j++) {
      const [here, left] = [3 * j, 3 * j - 3];
      if (i > 0 && j > 0) {
        enter(j, BOTH, above[left], above[left + 1], above[left + 2]);
        row[here] += similarity(i - 1, j - 1);
      }
      if (i > 0) {
        enter(j, ONLY_A, above[here] - open, above[here + 1] - extend, above[here + 2] - open);
      }
      if (j > 0) enter(j, ONLY_B, row[left] - open, row[left + 1] - open, row[left + 2] - extend);
    }
  }

  const [both, onlyA, onlyB] = row.subarray(3 * lengthB);
  const columns: Column[] = [];
  for (let i = lengthA, j = lengthB, state = bestState(both, onlyA, onlyB); i + j > 0;) {
    const before = (trace[i * stride + j] >> (2 * state)) & 3;
    columns.push({ a: state === ONLY_B ? null : --i, b: state === ONLY_A ? null : --j });
    state = before;
  }
  return { columns: columns.reverse(), score: Math.max(both, onlyA, onlyB) };
}

/** By the bases alone: 5 for a match, -4 for a mismatch and -2 for an N. */
export function alignSequences(a: Bases, b: Bases): Alignment {
  const similarity = (i: number, j: number): number => {
    if (a[i] === N || b[j] === N) return -2;
    return a[i] === b[j] ? 5 : -4;
  };
  return align(a.length, b.length, similarity, { open: 10, extend: 0.5 });
}

function unitVectors({ width, perBase }: BaseVectors): Float32Array[] {
  return Array.from({ length: perBase.length / width }, (_, i) => {
    const vector = perBase.subarray(i * width, (i + 1) * width);
    const norm = Math.hypot(...vector) || 1;
    return vector.map((value) => value / norm);
  });
}

/** RNABERT's structural alignment, by 1.3 times the cosine similarity of the bases' embeddings. */
export function alignEmbeddings(a: BaseVectors, b: BaseVectors): Alignment {
  if (a.width !== b.width) throw new Error('Only embeddings from one model can be aligned.');
  const [unitsA, unitsB] = [unitVectors(a), unitVectors(b)];
  const similarity = (i: number, j: number): number => {
    const [u, v] = [unitsA[i], unitsB[j]];
    let cosine = 0;
    for (let k = 0; k < u.length; k++) cosine += u[k] * v[k];
    return 1.3 * cosine;
  };
  // The authors charge 1 for opening a gap, and 0.1 for each of its bases, the first included.
  return align(unitsA.length, unitsB.length, similarity, { open: 1.1, extend: 0.1 });
}

/** The two sequences with `-` at their gaps. */
export function gappedRows({ columns }: Alignment, a: string, b: string): [string, string] {
  return [
    columns.map((column) => (column.a === null ? '-' : a[column.a])).join(''),
    columns.map((column) => (column.b === null ? '-' : b[column.b])).join(''),
  ];
}

/** The columns of two gapped rows, less those where both have a gap. */
export function columnsOf(rowA: string, rowB: string): Column[] {
  let [i, j] = [0, 0];
  return Array.from(rowA, (letter, k) => ({
    a: letter === '-' ? null : i++,
    b: rowB[k] === '-' ? null : j++,
  })).filter(({ a, b }) => a !== null || b !== null);
}

/** The fraction of the columns that hold the same base twice. */
export function identityOf(columns: readonly Column[], a: Bases, b: Bases): number {
  const same = columns.filter(
    ({ a: i, b: j }) => i !== null && j !== null && a[i] !== N && a[i] === b[j],
  );
  return same.length / columns.length;
}
