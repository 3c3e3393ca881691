export interface Component {
  /** Each vector's coordinate along the component. */
  scores: Float32Array;
  /** The component's share of the total variance, from 0 to 1. */
  explained: number;
}

const MAX_ITERATIONS = 1000;
const TOLERANCE = 1e-14;
/** Under this share of the variance, a component is rounding error. */
const NEGLIGIBLE = 1e-12;

function dot(u: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < u.length; k++) sum += u[k] * v[k];
  return sum;
}

function addScaled(target: Float64Array, scale: number, v: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += scale * v[k];
}

function normalised(v: Float64Array): Float64Array {
  const norm = Math.sqrt(dot(v, v)) || 1;
  return v.map((value) => value / norm);
}

/** Power iteration on a symmetric matrix. The largest entry of the result is positive. */
function leadingEigenvector(matrix: readonly Float64Array[], seed: number): Float64Array {
  // An irregular start is orthogonal to no pattern in the data, and a fixed one keeps maps the same.
  let axis = normalised(Float64Array.from(matrix, (_, k) => Math.sin((k + 1) ** 2 * (seed + 1))));
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const previous = axis;
    axis = normalised(Float64Array.from(matrix, (row) => dot(row, previous)));
    if (dot(axis, previous) > 1 - TOLERANCE) break;
  }
  const largest = axis.reduce(
    (best, value) => (Math.abs(value) > Math.abs(best) ? value : best),
    0,
  );
  return largest < 0 ? axis.map((value) => -value) : axis;
}

/**
 * The first principal components of vectors of one length, centred and not scaled. A component that
 * the data lacks, such as the second of two points, is all zeros.
 */
export function principalComponents(vectors: readonly ArrayLike<number>[], count = 2): Component[] {
  const width = vectors[0]?.length ?? 0;
  if (vectors.some((vector) => vector.length !== width)) {
    throw new Error('Only vectors of one length can share a map.');
  }
  const centred = vectors.map((vector) => Float64Array.from(vector));
  const sum = new Float64Array(width);
  for (const row of centred) addScaled(sum, 1, row);
  if (!sum.every(Number.isFinite))
    throw new Error('A vector with missing values cannot be mapped.');
  const mean = sum.map((value) => value / centred.length);
  for (const row of centred) addScaled(row, -1, mean);

  const scatter = Array.from({ length: width }, () => new Float64Array(width));
  for (const row of centred) scatter.forEach((target, k) => addScaled(target, row[k], row));
  const total = scatter.reduce((trace, row, k) => trace + row[k], 0);

  return Array.from({ length: count }, (_, index) => {
    const axis = leadingEigenvector(scatter, index);
    const image = Float64Array.from(scatter, (row) => dot(row, axis));
    const variance = dot(axis, image);
    if (variance <= NEGLIGIBLE * total) {
      return { scores: new Float32Array(vectors.length), explained: 0 };
    }
    const scores = Float64Array.from(centred, (row) => dot(row, axis));
    // Take the component out, so that the next one is orthogonal to it.
    centred.forEach((row, i) => addScaled(row, -scores[i], axis));
    scatter.forEach((row, k) => {
      addScaled(row, variance * axis[k] - image[k], axis);
      addScaled(row, -axis[k], image);
    });
    return { scores: Float32Array.from(scores), explained: variance / total };
  });
}
