// What a picture's file says about itself, and a browser's decoder does not pass on.

import { InputError } from '../../../../datasets/input-error.ts';

export interface Header {
  /** Of a grey PNG. The browser stretches 1, 2 and 4 bits to 8. */
  readonly greyBits?: number;
  /** A PNG's palette, as red, green, blue and alpha. */
  readonly palette?: readonly (readonly number[])[];
  /** The pixels may be indexes, which cannot be had. */
  readonly hidesIndexes?: boolean;
  /** Where the browser's reading may differ from that of `analyze`. */
  readonly doubt?: string;
}

const [GREY, INDEXED] = [0, 3];
const FIRST_FRAME = 'It has several frames, of which the first is shown.';

const textAt = (bytes: Uint8Array, at: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

function pngHeader(bytes: Uint8Array, view: DataView): Header {
  const chunks = new Map<string, Uint8Array>();
  for (let at = 8; at + 8 <= bytes.length; at += 12 + view.getUint32(at)) {
    chunks.set(textAt(bytes, at + 4, 4), bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  // A browser shows the part of a file that it has, and calls the rest transparent.
  if (!chunks.has('IEND')) throw new InputError('it is cut short');
  const [bits, type] = bytes.subarray(24, 26);
  if (bits > 8) throw new InputError(`it has ${bits} bits a sample, of which a browser keeps 8`);
  const [colors = new Uint8Array(), alphas] = [chunks.get('PLTE'), chunks.get('tRNS')];
  const colorOf = (_: unknown, index: number): number[] => [
    ...colors.subarray(3 * index, 3 * index + 3),
    alphas?.[index] ?? 255,
  ];
  return {
    greyBits: type === GREY ? bits : undefined,
    palette: type === INDEXED ? Array.from({ length: colors.length / 3 }, colorOf) : undefined,
    doubt: chunks.has('acTL') ? FIRST_FRAME : undefined,
  };
}

function jpegHeader(bytes: Uint8Array, view: DataView): Header {
  for (let at = 2; at + 9 < bytes.length && bytes[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    const startsFrame = bytes[at + 1] >= 0xc0 && bytes[at + 1] <= 0xc2;
    if (startsFrame && bytes[at + 9] === 4) throw new InputError('it is in CMYK, which a browser converts its own way');
  }
  return {};
}

function webpHeader(bytes: Uint8Array): Header {
  const flags = textAt(bytes, 12, 4) === 'VP8X' ? bytes[20] : 0;
  if (flags & 2) return { doubt: FIRST_FRAME };
  return flags & 8 ? { doubt: 'A browser may ignore the turn that its EXIF data ask for.' } : {};
}

/** Throws an InputError that says why, where a browser would read the file wrongly or not at all. */
export function headerOf(bytes: Uint8Array): Header {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const opening = textAt(bytes, 0, 12);
  if (opening.startsWith('\x89PNG')) return pngHeader(bytes, view);
  if (opening.startsWith('\xff\xd8\xff')) return jpegHeader(bytes, view);
  if (/^RIFF.{4}WEBP/s.test(opening)) return webpHeader(bytes);
  if (opening.startsWith('GIF8')) return { hidesIndexes: true };
  if (opening.startsWith('BM')) return { hidesIndexes: bytes[28] <= 8 };
  throw new InputError('it is no PNG, JPEG, GIF, WebP or BMP picture');
}
