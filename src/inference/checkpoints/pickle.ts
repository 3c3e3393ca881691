/**
 * Reads a Python pickle as data. Where Python would import a name or call it, this records that the
 * pickle asked for it, so nothing in a file can ever run.
 */

export class Global {
  readonly name: string;
  constructor(module: unknown, name: unknown) {
    this.name = `${String(module)}.${String(name)}`;
  }
}

export class Call {
  readonly callee: string;
  readonly args: unknown[];
  /** What was then stored in the object by key, as into an `OrderedDict`. */
  readonly items = new Map<unknown, unknown>();
  constructor(callee: unknown, args: unknown) {
    this.callee = callee instanceof Global ? callee.name : '';
    this.args = Array.isArray(args) ? args : [];
  }
}

/** A reference to data outside the pickle. */
export class Persistent {
  readonly id: unknown;
  constructor(id: unknown) {
    this.id = id;
  }
}

export function itemsOf(value: unknown): Map<unknown, unknown> | undefined {
  if (value instanceof Call) return value.items;
  return value instanceof Map ? value : undefined;
}

class Machine {
  readonly memo = new Map<number, unknown>();
  readonly #bytes: Uint8Array;
  readonly #stack: unknown[] = [];
  readonly #marks: number[] = [];
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  bytes(length: number): Uint8Array {
    if (length < 0 || this.#at + length > this.#bytes.length) throw new Error('Pickle ends early');
    return this.#bytes.subarray(this.#at, (this.#at += length));
  }

  unsigned(length: number): number {
    return this.bytes(length).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  signed(length: number): number {
    const bits = this.bytes(length).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
    return Number(BigInt.asIntN(8 * length, bits));
  }

  text(length: number): string {
    return new TextDecoder().decode(this.bytes(length));
  }

  line(): string {
    return this.text(this.#bytes.indexOf(0x0a, this.#at) + 1 - this.#at).trimEnd();
  }

  get top(): unknown {
    return this.#stack.at(-1);
  }

  push(value: unknown): void {
    this.#stack.push(value);
  }

  pop(count: number): unknown[] {
    if (count < 0 || count > this.#stack.length) throw new Error('Pickle stack is empty');
    return this.#stack.splice(this.#stack.length - count);
  }

  mark(): void {
    this.#marks.push(this.#stack.length);
  }

  popToMark(): unknown[] {
    return this.pop(this.#stack.length - (this.#marks.pop() ?? Infinity));
  }

  append(values: unknown[]): void {
    if (Array.isArray(this.top)) for (const value of values) this.top.push(value);
  }

  setItems(pairs: unknown[]): void {
    for (let i = 0; i < pairs.length; i += 2) itemsOf(this.top)?.set(pairs[i], pairs[i + 1]);
  }

  call([callee, args]: unknown[]): void {
    this.push(new Call(callee, args));
  }
}

const STOP = 0x2e;

/** The opcodes that protocols 2 to 5 write, with their names in Python's `pickletools`. */
const OPCODES: Partial<Record<number, (m: Machine) => unknown>> = {
  0x80: (m) => m.bytes(1), // PROTO
  0x95: (m) => m.bytes(8), // FRAME
  0x28: (m) => m.mark(), // MARK
  0x30: (m) => m.pop(1), // POP
  0x31: (m) => m.popToMark(), // POP_MARK

  0x4e: (m) => m.push(null), // NONE
  0x88: (m) => m.push(true), // NEWTRUE
  0x89: (m) => m.push(false), // NEWFALSE
  0x4b: (m) => m.push(m.unsigned(1)), // BININT1
  0x4d: (m) => m.push(m.unsigned(2)), // BININT2
  0x4a: (m) => m.push(m.signed(4)), // BININT
  0x8a: (m) => m.push(m.signed(m.unsigned(1))), // LONG1
  0x47: (m) => m.push(new DataView(Uint8Array.from(m.bytes(8)).buffer).getFloat64(0)), // BINFLOAT
  0x8c: (m) => m.push(m.text(m.unsigned(1))), // SHORT_BINUNICODE
  0x58: (m) => m.push(m.text(m.unsigned(4))), // BINUNICODE
  0x55: (m) => m.push(m.text(m.unsigned(1))), // SHORT_BINSTRING
  0x54: (m) => m.push(m.text(m.unsigned(4))), // BINSTRING
  0x43: (m) => m.push(m.bytes(m.unsigned(1))), // SHORT_BINBYTES
  0x42: (m) => m.push(m.bytes(m.unsigned(4))), // BINBYTES
  0x96: (m) => m.push(m.bytes(m.unsigned(8))), // BYTEARRAY8

  0x29: (m) => m.push([]), // EMPTY_TUPLE
  0x85: (m) => m.push(m.pop(1)), // TUPLE1
  0x86: (m) => m.push(m.pop(2)), // TUPLE2
  0x87: (m) => m.push(m.pop(3)), // TUPLE3
  0x74: (m) => m.push(m.popToMark()), // TUPLE
  0x5d: (m) => m.push([]), // EMPTY_LIST
  0x61: (m) => m.append(m.pop(1)), // APPEND
  0x65: (m) => m.append(m.popToMark()), // APPENDS
  0x8f: (m) => m.push([]), // EMPTY_SET
  0x90: (m) => m.append(m.popToMark()), // ADDITEMS
  0x91: (m) => m.push(m.popToMark()), // FROZENSET
  0x7d: (m) => m.push(new Map()), // EMPTY_DICT
  0x73: (m) => m.setItems(m.pop(2)), // SETITEM
  0x75: (m) => m.setItems(m.popToMark()), // SETITEMS

  0x71: (m) => m.memo.set(m.unsigned(1), m.top), // BINPUT
  0x72: (m) => m.memo.set(m.unsigned(4), m.top), // LONG_BINPUT
  0x94: (m) => m.memo.set(m.memo.size, m.top), // MEMOIZE
  0x68: (m) => m.push(m.memo.get(m.unsigned(1))), // BINGET
  0x6a: (m) => m.push(m.memo.get(m.unsigned(4))), // LONG_BINGET

  0x63: (m) => m.push(new Global(m.line(), m.line())), // GLOBAL
  0x93: (m) => m.push(new Global(...(m.pop(2) as [unknown, unknown]))), // STACK_GLOBAL
  0x52: (m) => m.call(m.pop(2)), // REDUCE
  0x81: (m) => m.call(m.pop(2)), // NEWOBJ
  0x92: (m) => m.call(m.pop(3)), // NEWOBJ_EX
  0x62: (m) => m.pop(1), // BUILD: an object's attributes are of no use here.
  0x51: (m) => m.push(new Persistent(m.pop(1)[0])), // BINPERSID
};

/** Lists and tuples become arrays, and dictionaries maps. */
export function readPickle(bytes: Uint8Array): unknown {
  const machine = new Machine(bytes);
  for (let code = machine.unsigned(1); code !== STOP; code = machine.unsigned(1)) {
    const operation = OPCODES[code];
    if (!operation) throw new Error(`Unknown pickle opcode ${code}`);
    operation(machine);
  }
  return machine.top;
}
