import { fromBase64, toBase64 } from '../formats/base64.ts';

/** Little-endian 32-bit floats in URL-safe base64. */
export function packFloats(values: Float32Array): string {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, k) => view.setFloat32(4 * k, value, true));
  return toBase64(new Uint8Array(view.buffer));
}

export function unpackFloats(text: string): Float32Array {
  const view = new DataView(fromBase64(text).buffer);
  return new Float32Array(view.byteLength >> 2).map((_, k) => view.getFloat32(4 * k, true));
}

/** JSON in which each `Float32Array` is `{"float32": packed}`. */
export function stringifyWithFloats(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    part instanceof Float32Array ? { float32: packFloats(part) } : part,
  );
}

export function parseWithFloats(text: string): unknown {
  return JSON.parse(text, (_, part: { float32?: unknown } | null) =>
    typeof part?.float32 === 'string' ? unpackFloats(part.float32) : part,
  );
}
