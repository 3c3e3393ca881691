import type { Tensor } from '../runtime/types.ts';
import { sizeOf } from './checkpoint.ts';

const rowMajor = (shape: readonly number[]): number[] =>
  shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));

/** The elements of a strided view of `source`, in row-major order. */
export function gather(
  source: Float32Array,
  shape: readonly number[],
  strides: readonly number[],
): Float32Array {
  if (rowMajor(shape).every((stride, axis) => stride === strides[axis] || shape[axis] === 1)) {
    return source.subarray(0, sizeOf(shape));
  }
  const values = new Float32Array(sizeOf(shape));
  const index = shape.map(() => 0);
  for (let to = 0, from = 0; to < values.length; to++) {
    values[to] = source[from];
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      from += strides[axis];
      if (++index[axis] < shape[axis]) break;
      from -= strides[axis] * shape[axis];
      index[axis] = 0;
    }
  }
  return values;
}

/** Axis `i` of the result is axis `order[i]` of the tensor. */
export function permute({ data, dims }: Tensor, order: readonly number[]): Tensor {
  const pick = (values: readonly number[]): number[] => order.map((axis) => values[axis]);
  return { data: gather(data, pick(dims), pick(rowMajor(dims))), dims: pick(dims) };
}
