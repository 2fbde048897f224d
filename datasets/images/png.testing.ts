// A PNG writer for the kinds that sharp cannot write.
import { deflateSync } from 'node:zlib';
import { packBits } from './tiff.testing.ts';

export interface PngSpec {
  readonly width: number;
  readonly height: number;
  readonly samples: readonly number[];
  readonly bits: number;
  readonly colorType: number;
  /** Chunks before and after the pixels. */
  readonly before?: Readonly<Record<string, Buffer>>;
  /** Digits after a type tell repeated chunks apart. */
  readonly after?: Readonly<Record<string, Buffer>>;
}

function crc32(data: Buffer): number {
  let crc = -1;
  for (const byte of data) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

function chunk([type, data]: [string, Buffer]): Buffer {
  const body = Buffer.concat([Buffer.from(type.slice(0, 4)), data]);
  return Buffer.concat([packBits([data.length], 32), body, packBits([crc32(body)], 32)]);
}

export function encodePng({ width, height, samples, bits, colorType, before, after }: PngSpec): Buffer {
  const length = samples.length / height;
  const rows = Array.from({ length: height }, (_, y) => packBits(samples.slice(y * length, (y + 1) * length), bits));
  const chunks = {
    IHDR: Buffer.concat([packBits([width, height], 32), Buffer.of(bits, colorType, 0, 0, 0)]),
    ...before,
    IDAT: deflateSync(Buffer.concat(rows.flatMap((row) => [Buffer.of(0), row]))),
    ...after,
    IEND: Buffer.alloc(0),
  };
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...Object.entries(chunks).map(chunk)]);
}
