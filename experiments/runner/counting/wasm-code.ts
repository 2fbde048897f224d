// Reads WebAssembly's binary format, as far as is needed to find where each instruction ends: version 3.0, with
// atomics and the earlier form of exceptions.

const REFERENCE_TYPES = [0x63, 0x64];

export class WasmReader {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    if (this.done) throw new RangeError('the WebAssembly binary ends early');
    return this.bytes[this.at++];
  }

  /** An unsigned LEB128. It also passes over a signed one. */
  number(): number {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 0x80) {
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  numbers(count: number): void {
    for (let left = count; left > 0; left--) this.number();
  }

  /** A value's or a block's type. That of a reference goes on to say what it refers to. */
  type(): void {
    this.numbers(REFERENCE_TYPES.includes(this.bytes[this.at]) ? 2 : 1);
  }

  /** A list that follows its length. */
  list<Item>(read: () => Item): Item[] {
    return Array.from({ length: this.number() }, read);
  }

  /** Bytes that follow their length. */
  sized(): Uint8Array {
    const length = this.number();
    this.at += length;
    return this.since(this.at - length);
  }

  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.at);
  }
}

export function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}

const [GC, BULK, SIMD, ATOMIC] = [0xfb, 0xfc, 0xfd, 0xfe];

/** A prefixed instruction's code is its prefix, and then twelve bits. */
const prefixed = (prefix: number, code: number): number => (prefix << 12) | code;

export const LOOP = 0x03;
export const END = 0x0b;
export const GLOBAL_GET = 0x23;
export const GLOBAL_SET = 0x24;
export const ARRAY_FILL: number = prefixed(GC, 16);
export const ARRAY_COPY: number = prefixed(GC, 17);
export const MEMORY_COPY: number = prefixed(BULK, 10);
export const MEMORY_FILL: number = prefixed(BULK, 11);

type Skip = (reader: WasmReader) => void;

const none: Skip = () => undefined;
const one: Skip = (reader) => reader.numbers(1);
const two: Skip = (reader) => reader.numbers(2);
const blockType: Skip = (reader) => reader.type();
/** The first two kinds of handler name a tag before their label. */
const tryTable: Skip = (reader) => {
  reader.type();
  reader.list(() => reader.numbers(reader.byte() < 2 ? 2 : 1));
};
const raw =
  (length: number): Skip =>
  (reader) => {
    reader.at += length;
  };
/** Alignment and offset. Bit 6 of the alignment says that a memory's index comes between. */
const address: Skip = (reader) => reader.numbers(reader.number() & 0x40 ? 2 : 1);
const addressAndLane: Skip = (reader) => {
  address(reader);
  reader.at++;
};

/** Each entry holds from its code up to the next entry's. Undefined marks codes that are not known here. */
const IMMEDIATES: readonly (readonly [firstCode: number, skip: Skip | undefined])[] = [
  [0x00, none],
  [0x02, blockType], // block, loop, if
  [0x05, none],
  [0x06, blockType], // try
  [0x07, one], // catch, throw, rethrow
  [0x0a, none],
  [0x0c, one], // br, br_if
  [0x0e, (reader) => reader.numbers(reader.number() + 1)], // br_table
  [0x0f, none],
  [0x10, one], // call
  [0x11, two], // call_indirect
  [0x12, one],
  [0x13, two],
  [0x14, one], // call_ref, return_call_ref
  [0x16, undefined],
  [0x18, one], // delegate
  [0x19, none],
  [0x1c, (reader) => reader.list(() => reader.type())], // select, with types
  [0x1d, undefined],
  [0x1f, tryTable],
  [0x20, one], // locals, globals and tables
  [0x27, undefined],
  [0x28, address], // loads and stores
  [0x3f, one], // memory.size, memory.grow and integer constants
  [0x43, raw(4)],
  [0x44, raw(8)],
  [0x45, none], // arithmetic
  [0xc5, undefined],
  [0xd0, one],
  [0xd1, none],
  [0xd2, one],
  [0xd3, none],
  [0xd5, one], // br_on_null, br_on_non_null
  [0xd7, undefined],
  [prefixed(GC, 0), one], // struct.new
  [prefixed(GC, 2), two], // a struct's fields
  [prefixed(GC, 6), one], // array.new
  [prefixed(GC, 8), two],
  [prefixed(GC, 11), one], // an array's elements
  [prefixed(GC, 15), none],
  [ARRAY_FILL, one],
  [ARRAY_COPY, two],
  [prefixed(GC, 20), one], // ref.test, ref.cast
  [prefixed(GC, 24), (reader) => reader.numbers(4)], // br_on_cast
  [prefixed(GC, 26), none],
  [prefixed(GC, 31), undefined],
  [prefixed(BULK, 0), none],
  [prefixed(BULK, 8), two],
  [prefixed(BULK, 9), one],
  [MEMORY_COPY, two],
  [MEMORY_FILL, one],
  [prefixed(BULK, 12), two],
  [prefixed(BULK, 13), one],
  [prefixed(BULK, 14), two],
  [prefixed(BULK, 15), one],
  [prefixed(BULK, 18), undefined],
  [prefixed(SIMD, 0), address],
  [prefixed(SIMD, 12), raw(16)], // v128.const, i8x16.shuffle
  [prefixed(SIMD, 14), none],
  [prefixed(SIMD, 21), raw(1)], // extracting and replacing a lane
  [prefixed(SIMD, 35), none],
  [prefixed(SIMD, 84), addressAndLane],
  [prefixed(SIMD, 92), address],
  [prefixed(SIMD, 94), none],
  [prefixed(ATOMIC, 0), address],
  [prefixed(ATOMIC, 3), raw(1)], // atomic.fence
  [prefixed(ATOMIC, 4), address],
];

export function readCode(reader: WasmReader): number {
  const first = reader.byte();
  return first >= GC ? prefixed(first, reader.number()) : first;
}

/** Passes over the rest of an instruction. Throws on one that it does not know. */
export function skipImmediates(reader: WasmReader, code: number): void {
  let entry = IMMEDIATES.length - 1;
  while (IMMEDIATES[entry][0] > code) entry--;
  const skip = IMMEDIATES[entry][1];
  if (!skip) throw new RangeError(`unknown WebAssembly instruction 0x${code.toString(16)}`);
  skip(reader);
}
