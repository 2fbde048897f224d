// Deflate from Node, and Zstandard from its reference decoder in WebAssembly, each under a cap on what it may produce.
import { constants, inflateSync } from 'node:zlib';
import type { ZSTDDecoder } from 'zstddec';
import { InputError } from '../input-error.ts';

/** `expected` spares the copy that joins the pieces. */
export function inflate(
  packed: Uint8Array,
  capacity: number,
  expected: number = constants.Z_DEFAULT_CHUNK,
): Uint8Array {
  try {
    return inflateSync(packed, { chunkSize: expected + constants.Z_MIN_CHUNK, maxOutputLength: capacity });
  } catch (error) {
    throw new InputError(`damaged TIFF: its Deflate data is wrong (${(error as Error).message})`);
  }
}

let zstandard: ZSTDDecoder | undefined;

export async function expandZstandard(packed: Uint8Array, capacity: number): Promise<Uint8Array> {
  zstandard ??= new (await import('zstddec')).ZSTDDecoder();
  await zstandard.init();
  // The library shows a fault only by returning nothing. It must also find room for its input.
  const expanded = packed.length <= 2 * capacity + 2 ** 16 ? zstandard.decode(packed, capacity) : [];
  if (expanded instanceof Uint8Array && expanded.length > 0) return expanded;
  throw new InputError('damaged TIFF: its Zstandard data is wrong');
}
