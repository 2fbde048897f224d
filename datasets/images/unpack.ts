// Deflate from Node, and Zstandard from its reference decoder in WebAssembly: at once, under a cap on what they may
// produce, or in pieces.
import { pipeline, Readable } from 'node:stream';
import { constants, createInflate, inflateSync } from 'node:zlib';
import type { ZSTDDecoder } from 'zstddec/stream';
import { InputError } from '../input-error.ts';

function wrongDeflate(error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`damaged TIFF: its Deflate data is wrong (${(error as Error).message})`);
}

/** `expected` spares the copy that joins the pieces. */
export function inflate(
  packed: Uint8Array,
  capacity: number,
  expected: number = constants.Z_DEFAULT_CHUNK,
): Uint8Array {
  try {
    return inflateSync(packed, { chunkSize: expected + constants.Z_MIN_CHUNK, maxOutputLength: capacity });
  } catch (error) {
    throw wrongDeflate(error);
  }
}

export async function* inflatePieces(chunks: Iterable<Uint8Array>, pieceBytes: number): AsyncGenerator<Uint8Array> {
  const inflater = createInflate({ chunkSize: pieceBytes });
  try {
    // Its errors come out of the inflater too.
    yield* pipeline(Readable.from(chunks, { highWaterMark: 1 }), inflater, () => undefined);
  } catch (error) {
    throw wrongDeflate(error);
  }
}

declare const WebAssembly: { Memory: new (size: { initial: number }) => object };

const started = new Set<string>();

/** Node reserves 10 GB of addresses for a WebAssembly memory, which a cluster's limit may not allow. */
export async function startWebAssembly(compression: string, start: () => Promise<unknown>): Promise<void> {
  if (started.has(compression)) return;
  try {
    // Tried here first, since a library may print its own failure.
    new WebAssembly.Memory({ initial: 1 });
    await start();
    started.add(compression);
  } catch (error) {
    const cure = /memory/i.test(String(error))
      ? 'found no memory, as under ulimit -v: lift the limit, or set NODE_OPTIONS=--disable-wasm-trap-handler'
      : 'cannot run here: convert the file to Deflate';
    throw new InputError(`its ${compression} compression needs WebAssembly, which ${cure}`);
  }
}

let zstandard: ZSTDDecoder | undefined;

/**
 * Where it sees `fetch`, the library loads its code with that. Node's `fetch` needs a WebAssembly memory of its own,
 * and ends the process if it gets none.
 */
function initWithoutFetch(decoder: ZSTDDecoder): Promise<void> {
  const fetch = Object.getOwnPropertyDescriptor(globalThis, 'fetch');
  Reflect.deleteProperty(globalThis, 'fetch');
  try {
    return decoder.init();
  } finally {
    if (fetch) Object.defineProperty(globalThis, 'fetch', fetch);
  }
}

async function zstandardDecoder(): Promise<ZSTDDecoder> {
  const decoder = zstandard ?? new (await import('zstddec/stream')).ZSTDDecoder();
  await startWebAssembly('Zstandard', () => initWithoutFetch(decoder));
  zstandard = decoder;
  return decoder;
}

const wrongZstandard = (): InputError => new InputError('damaged TIFF: its Zstandard data is wrong');

export async function expandZstandard(packed: Uint8Array, capacity: number): Promise<Uint8Array> {
  const decoder = await zstandardDecoder();
  // The library shows a fault only by returning nothing. It must also find room for its input.
  const expanded = packed.length <= 2 * capacity + 2 ** 16 ? decoder.decode(packed, capacity) : [];
  if (expanded instanceof Uint8Array && expanded.length > 0) return expanded;
  throw wrongZstandard();
}

/** At a fault the library yields empty pieces for ever. A sound stream has only one or two in a row. */
const MOST_EMPTY_PIECES = 64;

export async function* zstandardPieces(chunks: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const decoder = await zstandardDecoder();
  let empty = 0;
  try {
    for (const piece of decoder.decodeStreaming(chunks)) {
      empty = piece.length === 0 ? empty + 1 : 0;
      if (empty > MOST_EMPTY_PIECES) throw wrongZstandard();
      yield piece;
    }
  } catch (error) {
    throw error instanceof InputError ? error : wrongZstandard();
  }
}
