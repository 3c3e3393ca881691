/** An encoded message in pieces, so that nesting one in another never copies a weight. */
export type Pieces = Uint8Array[];

const VARINT = 0;
const DELIMITED = 2;
const FIXED_32 = 5;

function varint(value: number): number[] {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 127n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return [...bytes, Number(rest)];
}

const tag = (field: number, wireType: number): number[] => varint(field * 8 + wireType);

const sizeOf = (pieces: Pieces): number => pieces.reduce((sum, piece) => sum + piece.length, 0);

export function integer(field: number, value: number): Pieces {
  return [Uint8Array.from([...tag(field, VARINT), ...varint(value)])];
}

export function float(field: number, value: number): Pieces {
  return [Uint8Array.from(tag(field, FIXED_32)), new Uint8Array(Float32Array.of(value).buffer)];
}

export function message(field: number, ...fields: Pieces[]): Pieces {
  const body = fields.flat();
  return [Uint8Array.from([...tag(field, DELIMITED), ...varint(sizeOf(body))]), ...body];
}

export function bytes(field: number, view: ArrayBufferView): Pieces {
  return message(field, [new Uint8Array(view.buffer, view.byteOffset, view.byteLength)]);
}

export function text(field: number, value: string): Pieces {
  return bytes(field, new TextEncoder().encode(value));
}

/** Makes the one copy. */
export function join(pieces: Pieces): Uint8Array {
  const joined = new Uint8Array(sizeOf(pieces));
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}
