// Reading and writing the chunks of a PNG.
import { InputError } from '../input-error.ts';
import { assertLength, type Bytes } from './bytes.ts';

export const PNG_SIGNATURE: Buffer = Buffer.from('89504e470d0a1a0a', 'hex');

export interface Chunk {
  readonly type: string;
  readonly offset: number;
  readonly length: number;
}

// zlib.crc32 needs Node 20.15.
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(data: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < data.length; at++) crc = CRC_TABLE[(crc ^ data[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function* chunksOf(bytes: Bytes): Generator<Chunk> {
  for (let at = PNG_SIGNATURE.length, type = ''; type !== 'IEND'; ) {
    const head = bytes.read(at, 8);
    const length = head.readUInt32BE();
    type = head.toString('latin1', 4);
    if (!/^[a-z]{4}$/i.test(type)) throw new InputError(`damaged PNG: no chunk starts at byte ${at}`);
    assertLength(bytes.size, at + 12 + length);
    yield { type, offset: at + 8, length };
    at += 12 + length;
  }
}

/** A chunk's data, checked against its checksum. */
export function contentOf(bytes: Bytes, { type, offset, length }: Chunk): Buffer {
  const stored = bytes.read(offset - 4, length + 8);
  if (crc32(stored.subarray(0, -4)) !== stored.readUInt32BE(length + 4)) {
    throw new InputError(`damaged PNG: the checksum of its ${type} chunk is wrong`);
  }
  return stored.subarray(4, -4);
}

export function pngChunk(type: string, content: Uint8Array): Buffer {
  const chunk = Buffer.concat([Buffer.from(`....${type}`), content, Buffer.alloc(4)]);
  chunk.writeUInt32BE(content.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** The chunk as it is stored, with its length and checksum. */
export function wholeChunk(bytes: Bytes, { offset, length }: Chunk): Buffer {
  return bytes.read(offset - 8, length + 12);
}
