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

/** Splits bytes into samples of `bits` bits each, high bits first. */
export function unpackBits(packed: Uint8Array, bits: number, samples: Uint8Array): void {
  const mask = (1 << bits) - 1;
  for (let index = 0, bit = 0; index < samples.length; index++, bit += bits) {
    samples[index] = (packed[bit >> 3] >> (8 - bits - (bit & 7))) & mask;
  }
}
