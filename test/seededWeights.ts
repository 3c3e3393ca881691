/**
 * Rebuilds the random weights that a script in scripts/peers/ gave to another implementation of a
 * network. The script's fixture lists the tensors, so their names and shapes are the peer's and not
 * ours. The generator here and the one in scripts/peers/seeded.py give the same bits.
 */

export interface SeededTensors {
  /** `#` stands for each of `indices`. */
  name: string;
  indices?: number[];
  shape: number[];
  /** Values are uniform, at most `spread` from `centre`. */
  centre: number;
  spread: number;
}

export interface SeededWeights {
  seed: number;
  tensors: SeededTensors[];
}

/** FNV-1a. */
function hash(text: string): number {
  return new TextEncoder()
    .encode(text)
    .reduce((state, byte) => Math.imul(state ^ byte, 0x01000193), 0x811c9dc5);
}

/** Each value is MurmurHash3's finaliser of a counter, so NumPy can make them all at once. */
function fill(values: Float32Array, key: number, { centre, spread }: SeededTensors): void {
  for (let index = 0; index < values.length; index++) {
    let x = (key + Math.imul(index, 0x9e3779b9)) | 0;
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    values[index] = centre + spread * (((x ^ (x >>> 16)) >>> 8) / 0x800000 - 1);
  }
}

/** The weights as a safetensors file of 32-bit floats. */
export function seededSafetensors({ seed, tensors }: SeededWeights): Uint8Array {
  let size = 0;
  const entries = tensors.flatMap((group) =>
    (group.indices ?? [0]).map((index) => {
      const start = size;
      size += group.shape.reduce((bytes, side) => bytes * side, 4);
      return { group, name: group.name.replace('#', String(index)), start, end: size };
    }),
  );
  const json = JSON.stringify(
    Object.fromEntries(
      entries.map(({ group, name, start, end }) => [
        name,
        { dtype: 'F32', shape: group.shape, data_offsets: [start, end] },
      ]),
    ),
  );
  const header = new TextEncoder().encode(json.padEnd(Math.ceil(json.length / 8) * 8));
  const offset = 8 + header.length;
  const file = new Uint8Array(offset + size);
  new DataView(file.buffer).setBigUint64(0, BigInt(header.length), true);
  file.set(header, 8);
  for (const { group, name, start, end } of entries) {
    const values = new Float32Array(file.buffer, offset + start, (end - start) / 4);
    fill(values, hash(`${seed}:${name}`), group);
  }
  return file;
}
