import type { Tensor } from '../runtime/types.ts';

export type CheckpointFormat = 'pytorch' | 'safetensors' | 'hdf5';

/** A file is not the checkpoint that was wanted. The message is for the user. */
export class CheckpointError extends Error {
  override name = 'CheckpointError';
}

/** A tensor whose values are decoded only when they are asked for. */
export interface StoredTensor {
  shape: readonly number[];
  /** Row-major. */
  values(): Float32Array;
}

/** In an expected shape, an axis of any size. */
export const ANY = -1;

export const sizeOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);

const describe = (shape: readonly number[]): string =>
  `[${shape.map((size) => (size === ANY ? 'any' : size)).join(', ')}]`;

/** The named tensors of a weights file. */
export class Checkpoint {
  readonly format: CheckpointFormat;
  readonly #tensors: ReadonlyMap<string, StoredTensor>;

  constructor(format: CheckpointFormat, tensors: ReadonlyMap<string, StoredTensor>) {
    this.format = format;
    this.#tensors = tensors;
  }

  get names(): string[] {
    return [...this.#tensors.keys()];
  }

  has(name: string): boolean {
    return this.#tensors.has(name);
  }

  /** A tensor's shape, which must be `expected` if that is given. Decodes nothing. */
  shape(name: string, expected?: readonly number[]): readonly number[] {
    const { shape } = this.#stored(name);
    const fits =
      !expected ||
      (shape.length === expected.length &&
        expected.every((size, axis) => size === ANY || size === shape[axis]));
    if (fits) return shape;
    throw new CheckpointError(
      `The checkpoint is not this model's: its tensor "${name}" has shape ${describe(shape)}, ` +
        `where ${describe(expected)} is needed.`,
    );
  }

  /** A tensor as 32-bit floats. It may share memory with the file, so do not write to it. */
  get(name: string, shape: readonly number[]): Tensor {
    const dims = this.shape(name, shape);
    const data = this.#stored(name).values();
    for (let i = 0; i < data.length; i++) {
      if (Number.isFinite(data[i])) continue;
      throw new CheckpointError(
        `The checkpoint is damaged: its tensor "${name}" holds ${data[i]}.`,
      );
    }
    return { data, dims };
  }

  #stored(name: string): StoredTensor {
    const tensor = this.#tensors.get(name);
    if (tensor) return tensor;
    throw new CheckpointError(`The checkpoint is not this model's: it has no tensor "${name}".`);
  }
}

export function damaged(format: string, cause: string): CheckpointError {
  return new CheckpointError(`The ${format} file is damaged: ${cause}.`);
}

export function cutShort(format: string, has: number, needs?: number): CheckpointError {
  const size = [has, needs].flatMap((bytes) => bytes?.toLocaleString('en-GB') ?? []).join(' of ');
  return new CheckpointError(`The ${format} file is cut short (${size} bytes). Download it again.`);
}

/** Gives whatever a decoder throws at a malformed file the form of a `CheckpointError`. */
export function decoding<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (error instanceof CheckpointError) throw error;
    throw new CheckpointError(`The ${format} file is damaged and cannot be read.`, {
      cause: error,
    });
  }
}
