import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../input-error.ts';

/** Random access to a file, so that a header is judged before the rest is read. */
export interface Bytes {
  readonly size: number;
  /** Exactly `length` bytes; a range past the end is refused. */
  read(offset: number, length: number): Buffer;
}

export function assertLength(size: number, needed: number): void {
  if (needed > size) throw new InputError(`the file is cut short: it has ${size} bytes and needs at least ${needed}`);
}

export function bytesOf(buffer: Buffer): Bytes {
  return {
    size: buffer.length,
    read(offset: number, length: number): Buffer {
      assertLength(buffer.length, offset + length);
      return buffer.subarray(offset, offset + length);
    },
  };
}

function fileBytes(descriptor: number, size: number): Bytes {
  return {
    size,
    read(offset: number, length: number): Buffer {
      assertLength(size, offset + length);
      const buffer = Buffer.allocUnsafe(length);
      for (let filled = 0; filled < length; ) {
        const count = readSync(descriptor, buffer, filled, Math.min(length - filled, 1 << 30), offset + filled);
        if (count === 0) throw new InputError('the file became shorter while it was read');
        filled += count;
      }
      return buffer;
    },
  };
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

/** Puts the path before a fault of the input. Any other error is ours, and stays as it is. */
export function blamePath(path: string, error: unknown): unknown {
  const { code = '', syscall, message } = error as NodeJS.ErrnoException;
  if (!(error instanceof InputError) && syscall === undefined) return error;
  return new InputError(`${path}: ${SYSTEM_CAUSES[code] ?? message}`.replace(/\s*[\r\n]\s*/g, ' '));
}

/** Opens a file for the length of `use`, and names it in any InputError. */
export async function withFile<Result>(path: string, use: (bytes: Bytes) => Result | Promise<Result>): Promise<Result> {
  let descriptor: number | undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new InputError(stats.isDirectory() ? 'a folder, not an image' : 'not a regular file');
    descriptor = openSync(path, 'r');
    return await use(fileBytes(descriptor, stats.size));
  } catch (error) {
    throw blamePath(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const END_OF_FILE = -1;

/** Reads forwards, a byte at a time. */
export class Cursor {
  private readonly bytes: Bytes;
  private chunk: Buffer = Buffer.alloc(0);
  private chunkOffset: number;
  private index = 0;

  constructor(bytes: Bytes, offset: number) {
    this.bytes = bytes;
    this.chunkOffset = offset;
  }

  get offset(): number {
    return this.chunkOffset + this.index;
  }

  peek(): number {
    if (this.index === this.chunk.length) {
      const { offset, bytes } = this;
      if (offset >= bytes.size) return END_OF_FILE;
      this.chunk = bytes.read(offset, Math.min(1 << 16, bytes.size - offset));
      this.chunkOffset = offset;
      this.index = 0;
    }
    return this.chunk[this.index];
  }

  /** The next byte, which must exist. */
  next(): number {
    const byte = this.peek();
    if (byte === END_OF_FILE) throw new InputError(`the file is cut short after ${this.bytes.size} bytes`);
    this.index++;
    return byte;
  }

  skip(count: number): void {
    const buffered = Math.min(count, this.chunk.length - this.index);
    this.index += buffered;
    for (let left = count - buffered; left > 0; left--) this.next();
  }
}

export function viewOfBytes({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Masks are mostly long runs, so loops over bytes first test this many at once. */
export const STRETCH = 32;

/** Whether the STRETCH bytes from `at` are all equal. */
export function isPlainStretch(view: DataView, at: number): boolean {
  const quad = view.getInt32(at, true);
  if (quad !== Math.imul(quad & 255, 0x01010101)) return false;
  const front = (view.getInt32(at + 4, true) ^ quad) | (view.getInt32(at + 8, true) ^ quad);
  const middle = (view.getInt32(at + 12, true) ^ quad) | (view.getInt32(at + 16, true) ^ quad);
  const back = (view.getInt32(at + 20, true) ^ quad) | (view.getInt32(at + 24, true) ^ quad);
  return (front | middle | back | (view.getInt32(at + 28, true) ^ quad)) === 0;
}

/** Multiplying by this leaves bits 3 to 0 of a number in the lowest bits of bytes 0 to 3, but for a shift by 3. */
const SPREAD_BITS = 0x08040201;

/** Splits bytes into samples of `bits` bits each, high bits first. */
export function unpackBits(packed: Uint8Array, bits: number, samples: Uint8Array): void {
  const mask = (1 << bits) - 1;
  let index = 0;
  if (bits === 1) {
    const view = viewOfBytes(samples);
    for (; index + 8 <= samples.length; index += 8) {
      const byte = packed[index >> 3];
      view.setInt32(index, (Math.imul(byte >> 4, SPREAD_BITS) >> 3) & 0x01010101, true);
      view.setInt32(index + 4, (Math.imul(byte & 15, SPREAD_BITS) >> 3) & 0x01010101, true);
    }
  }
  for (let bit = index * bits; index < samples.length; index++, bit += bits) {
    samples[index] = (packed[bit >> 3] >> (8 - bits - (bit & 7))) & mask;
  }
}
