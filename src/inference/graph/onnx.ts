// The part of onnx.proto that a forward pass needs. The numbers are its field numbers.
import type { Tensor } from '../runtime/types.ts';
import { bytes, float, integer, join, message, text, type Pieces } from './protobuf.ts';

const IR_VERSION = 9;
const OPSET = 20;

export const ELEMENT_TYPES = { float32: 1, int32: 6, int64: 7, bool: 9 } as const;
export type ElementType = keyof typeof ELEMENT_TYPES;

export type Constant = Tensor<Float32Array | Int32Array | BigInt64Array>;

/** A name stands for a size that is known only at run time. */
export type Shape = readonly (number | string)[];

/** A bare number is an integer; ONNX types its attributes, so a float says that it is one. */
export type Attribute = number | string | readonly number[] | { float: number };
export type Attributes = Record<string, Attribute | undefined>;

export interface Node {
  type: string;
  inputs: string[];
  outputs: string[];
  attributes: Attributes;
}

export interface Port {
  name: string;
  type: ElementType;
  shape?: Shape;
}

export interface Model {
  name: string;
  nodes: Node[];
  constants: Map<Constant, string>;
  inputs: Port[];
  outputs: Port[];
}

function attributeValue(value: Attribute): Pieces[] {
  if (typeof value === 'number') return [integer(3, value), integer(20, 2)];
  if (typeof value === 'string') return [text(4, value), integer(20, 3)];
  if ('float' in value) return [float(2, value.float), integer(20, 1)];
  return [...value.map((item) => integer(8, item)), integer(20, 7)];
}

function nodeFields({ type, inputs, outputs, attributes }: Node): Pieces[] {
  return [
    ...inputs.map((name) => text(1, name)),
    ...outputs.map((name) => text(2, name)),
    text(3, outputs[0]),
    text(4, type),
    ...Object.entries(attributes).map(([name, value]) =>
      value === undefined ? [] : message(5, text(1, name), ...attributeValue(value)),
    ),
  ];
}

function elementType({ data }: Constant): ElementType {
  if (data instanceof Float32Array) return 'float32';
  return data instanceof Int32Array ? 'int32' : 'int64';
}

function constantFields(constant: Constant, name: string): Pieces[] {
  return [
    ...constant.dims.map((size) => integer(1, size)),
    integer(2, ELEMENT_TYPES[elementType(constant)]),
    text(8, name),
    bytes(9, constant.data),
  ];
}

function portFields({ name, type, shape }: Port): Pieces[] {
  const dims = shape?.map((size) =>
    message(1, typeof size === 'number' ? integer(1, size) : text(2, size)),
  );
  const tensorType = message(1, integer(1, ELEMENT_TYPES[type]), dims ? message(2, ...dims) : []);
  return [text(1, name), message(2, tensorType)];
}

export function encodeModel({ name, nodes, constants, inputs, outputs }: Model): Uint8Array {
  const graph = message(
    7,
    nodes.flatMap((node) => message(1, ...nodeFields(node))),
    text(2, name),
    [...constants].flatMap((entry) => message(5, ...constantFields(...entry))),
    inputs.flatMap((port) => message(11, ...portFields(port))),
    outputs.flatMap((port) => message(12, ...portFields(port))),
  );
  return join([...integer(1, IR_VERSION), ...graph, ...message(8, integer(2, OPSET))]);
}
