// Operators without weights. Each has a WebGPU kernel in onnxruntime-web.
import { ints, op, type Operand, type Value } from './graph.ts';

const END = 2 ** 31 - 1;

export const add = (a: Operand, b: Operand): Value => op('Add', [a, b]);
export const sub = (a: Operand, b: Operand): Value => op('Sub', [a, b]);
export const mul = (a: Operand, b: Operand): Value => op('Mul', [a, b]);
export const div = (a: Operand, b: Operand): Value => op('Div', [a, b]);
export const matMul = (a: Operand, b: Operand): Value => op('MatMul', [a, b]);

export const relu = (x: Value): Value => op('Relu', [x]);
export const elu = (x: Value): Value => op('Elu', [x]);
export const sigmoid = (x: Value): Value => op('Sigmoid', [x]);
/** The exact form, with the error function. */
export const gelu = (x: Value): Value => op('Gelu', [x]);
export const softmax = (x: Value, axis = -1): Value => op('Softmax', [x], { axis });

/** In `shape`, 0 keeps an axis's size and -1 takes what is left. */
export const reshape = (x: Value, shape: number[]): Value => op('Reshape', [x, ints(shape)]);
export const transpose = (x: Value, perm: number[]): Value => op('Transpose', [x], { perm });
export const concat = (parts: Operand[], axis: number): Value => op('Concat', parts, { axis });

/** As `Array.slice` along one axis: a negative bound counts from the end. */
export function slice(x: Value, axis: number, start: number, end = END): Value {
  return op('Slice', [x, ints([start]), ints([end]), ints([axis])]);
}

export function mean(x: Value, axes: number[], { keepDims = false } = {}): Value {
  return op('ReduceMean', [x, ints(axes)], { keepdims: Number(keepDims) });
}

/** Pools channels-first input in windows that do not overlap; a remainder is dropped. */
export function maxPool(x: Value, ...window: number[]): Value {
  return op('MaxPool', [x], { kernel_shape: window, strides: window });
}
