import {
  encodeModel,
  type Attributes,
  type Constant,
  type ElementType,
  type Model,
  type Shape,
} from './onnx.ts';

/** A tensor that a graph will compute. It knows its graph, so layers are plain functions of it. */
export interface Value {
  readonly graph: Graph;
  readonly name: string;
}

/** A number is a float scalar; `undefined` leaves an optional input out. */
export type Operand = Value | Constant | number | undefined;

/** An ONNX graph (opset 20) under construction. It holds weights by reference until `serialise`. */
export class Graph {
  readonly #model: Model;

  constructor(name: string) {
    this.#model = { name, nodes: [], constants: new Map(), inputs: [], outputs: [] };
  }

  input(name: string, shape: Shape, type: Exclude<ElementType, 'bool'> = 'float32'): Value {
    this.#model.inputs.push({ name, type, shape });
    return { graph: this, name };
  }

  output(name: string, value: Value, type: ElementType = 'float32'): void {
    const inputs = [this.#nameOf(value)];
    this.#model.nodes.push({ type: 'Identity', inputs, outputs: [name], attributes: {} });
    this.#model.outputs.push({ name, type });
  }

  /** The same tensor object is stored once, however often it is used. */
  constant(tensor: Constant): Value {
    const { constants } = this.#model;
    if (tensor.dims.reduce((product, size) => product * size, 1) !== tensor.data.length) {
      throw new Error(
        `${tensor.data.length} values cannot have the shape [${tensor.dims.join()}].`,
      );
    }
    const name = constants.get(tensor) ?? `constant:${constants.size}`;
    constants.set(tensor, name);
    return { graph: this, name };
  }

  /** Any operator, with `count` outputs. */
  node(type: string, operands: Operand[], attributes: Attributes = {}, count = 1): Value[] {
    const { nodes } = this.#model;
    const outputs = Array.from({ length: count }, (_, index) => `${type}:${nodes.length}:${index}`);
    const given = operands.slice(0, operands.findLastIndex((operand) => operand !== undefined) + 1);
    const inputs = given.map((operand) => this.#nameOf(operand));
    nodes.push({ type, inputs, outputs, attributes });
    return outputs.map((name) => ({ graph: this, name }));
  }

  /** The bytes of an `.onnx` file, into which each weight is copied once. */
  serialise(): Uint8Array {
    return encodeModel(this.#model);
  }

  #nameOf(operand: Operand): string {
    if (operand === undefined) return '';
    if (typeof operand === 'number') {
      return this.constant({ data: Float32Array.of(operand), dims: [] }).name;
    }
    if (!isValue(operand)) return this.constant(operand).name;
    if (operand.graph !== this) throw new Error(`${operand.name} belongs to another graph.`);
    return operand.name;
  }
}

function isValue(operand: Operand): operand is Value {
  return typeof operand === 'object' && 'graph' in operand;
}

/** Any operator with one output, added to the graph of its operands. */
export function op(type: string, operands: Operand[], attributes?: Attributes): Value {
  const value = operands.find(isValue);
  if (!value) throw new Error(`${type} needs an operand that belongs to a graph.`);
  return value.graph.node(type, operands, attributes)[0];
}

/** The 64-bit vector in which ONNX takes shapes, axes and bounds. */
export function ints(values: readonly number[]): Constant {
  return { data: BigInt64Array.from(values, BigInt), dims: [values.length] };
}
