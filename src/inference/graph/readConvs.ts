// Reads the convolutions of an ONNX file. The numbers are the field numbers of onnx.proto.
import type { Tensor } from '../runtime/types.ts';
import type { Weights } from './layers.ts';
import { ELEMENT_TYPES } from './onnx.ts';

export interface ConvWeights extends Weights {
  dilations: number[];
}

/** A message's integer and length-delimited fields. */
class Message {
  readonly #fields: [field: number, value: number | Uint8Array][] = [];

  constructor(bytes: Uint8Array) {
    let at = 0;
    const varint = (): number => {
      let value = 0;
      for (let scale = 1; ; scale *= 128) {
        value += (bytes[at] & 127) * scale;
        if (!(bytes[at++] & 128)) return value;
      }
    };
    while (at < bytes.length) {
      const tag = varint();
      const [field, wireType] = [tag >> 3, tag & 7];
      if (wireType === 0) {
        this.#fields.push([field, varint()]);
      } else {
        const size = wireType === 2 ? varint() : wireType === 1 ? 8 : 4;
        this.#fields.push([field, bytes.subarray(at, (at += size))]);
      }
    }
  }

  #all(wanted: number): (number | Uint8Array)[] {
    return this.#fields.filter(([field]) => field === wanted).map(([, value]) => value);
  }

  integers(field: number): number[] {
    return this.#all(field).filter((value) => typeof value === 'number');
  }

  bytes(field: number): Uint8Array[] {
    return this.#all(field).filter((value) => typeof value !== 'number');
  }

  texts(field: number): string[] {
    return this.bytes(field).map((value) => new TextDecoder().decode(value));
  }

  messages(field: number): Message[] {
    return this.bytes(field).map((value) => new Message(value));
  }
}

/** The weights of each Conv node, in the graph's order, as PyTorch exports them. */
export function readConvs(file: Uint8Array): ConvWeights[] {
  const [graph] = new Message(file).messages(7);
  const initializers = new Map(graph.messages(5).map((each) => [each.texts(8)[0], each]));
  const tensor = (name: string): Tensor => {
    const stored = initializers.get(name);
    const raw = stored?.bytes(9).at(0);
    if (!raw || stored?.integers(2)[0] !== ELEMENT_TYPES.float32) {
      throw new Error(`The ONNX file does not hold ${name} as raw floats.`);
    }
    return { data: new Float32Array(new Uint8Array(raw).buffer), dims: stored.integers(1) };
  };
  return graph
    .messages(1)
    .filter((node) => node.texts(4)[0] === 'Conv')
    .map((node) => {
      const [weight, bias] = node.texts(1).slice(1).map(tensor);
      const dilations = node.messages(5).find((each) => each.texts(1)[0] === 'dilations');
      return { weight, bias, dilations: dilations?.integers(8) ?? [] };
    });
}
