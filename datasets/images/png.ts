// What sharp does not tell about a PNG: its true depth, a palette's indexes, the frames of an animation, and an
// orientation that follows the pixels.
import { InputError } from '../input-error.ts';
import { type Bytes, bytesOf } from './bytes.ts';
import { Canvas, type Frame } from './canvas.ts';
import { allocateSamples, assertSize, COLOR_CHANNELS, type Samples } from './grey.ts';
import { decodeWithSharp, openWithSharp, type SharpInput, sharpSource } from './libvips.ts';
import { assertPage, type MaskOptions, picksStoredValues } from './mask-options.ts';
import { type Chunk, chunksOf, contentOf, PNG_SIGNATURE, pngChunk, wholeChunk } from './png-chunks.ts';
import type { DecodedImage, Palette, Raster, Source } from './raster.ts';
import { readDirectory, TAG } from './tiff-directory.ts';

const [GREY, INDEXED] = [0, 3];
const [BITS_AT, COLOR_TYPE_AT, HEADER_LENGTH, FRAME_CONTROL_LENGTH] = [8, 9, 13, 26];
const LONGEST_EXIF = 2 ** 24;
const DISPOSALS = ['keep', 'clear', 'restore'] as const;

/** A still image has no `control`. */
interface Page {
  readonly control?: Chunk;
  readonly data: Chunk[];
}

interface Png {
  readonly bytes: Bytes;
  readonly header: Buffer;
  /** The last chunk of each type. */
  readonly chunks: ReadonlyMap<string, Chunk>;
  readonly pages: readonly Page[];
}

function parse(bytes: Bytes): Png {
  const opening = bytes.read(0, 16 + HEADER_LENGTH);
  if (!opening.subarray(0, 8).equals(PNG_SIGNATURE) || opening.toString('latin1', 8, 16) !== '\0\0\0\rIHDR') {
    throw new InputError('damaged PNG: its signature or header is wrong');
  }
  assertSize(opening.readUInt32BE(16), opening.readUInt32BE(20));
  const chunks = new Map<string, Chunk>();
  const pages: Page[] = [];
  for (const chunk of chunksOf(bytes)) {
    if (chunk.type === 'fcTL' && chunks.has('acTL')) pages.push({ control: chunk, data: [] });
    if (chunk.type === 'IDAT' && pages.length === 0) pages.push({ data: [] });
    if (chunk.type === 'IDAT' || (chunk.type === 'fdAT' && pages.length > 1)) pages.at(-1)?.data.push(chunk);
    chunks.set(chunk.type, chunk);
  }
  if (pages.length === 0) throw new InputError('damaged PNG: it has no pixels');
  return { bytes, header: contentOf(bytes, { type: 'IHDR', offset: 16, length: HEADER_LENGTH }), chunks, pages };
}

/** Viewers show an image whose EXIF block is damaged as it is stored. */
function exifOrientation({ bytes, chunks }: Png): number | undefined {
  const chunk = chunks.get('eXIf');
  try {
    const exif = chunk && bytes.read(chunk.offset, Math.min(chunk.length, LONGEST_EXIF));
    return (
      exif && readDirectory(bytesOf(exif.subarray(exif.indexOf('Exif\0\0') === 0 ? 6 : 0))).values(TAG.orientation)[0]
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function contentByType({ bytes, chunks }: Png, type: string): Buffer | undefined {
  const chunk = chunks.get(type);
  return chunk && contentOf(bytes, chunk);
}

/** Indexes beyond the palette are black, as libpng has them. */
function paletteOf(png: Png): Palette | undefined {
  if (png.header[COLOR_TYPE_AT] !== INDEXED) return undefined;
  const [rgb, alphas] = [contentByType(png, 'PLTE'), contentByType(png, 'tRNS')];
  if (!rgb?.length || rgb.length % 3 !== 0 || png.header[BITS_AT] > 8)
    throw new InputError('damaged PNG: its palette is wrong');
  const colors = Array.from({ length: 2 ** png.header[BITS_AT] }, (_, index) => [
    ...[0, 1, 2].map((channel) => rgb[3 * index + channel] ?? 0),
    alphas?.[index] ?? 255,
  ]);
  return { colors, white: 255 };
}

/** A page as a PNG of its own. With `asIndexes`, its indexes pass for grey. */
function pageInput(png: Png, { data }: Page, size: Buffer, asIndexes: boolean): SharpInput {
  const header = Buffer.concat([size, png.header.subarray(size.length)]);
  if (asIndexes) header[COLOR_TYPE_AT] = GREY;
  const colors = (asIndexes ? [] : ['PLTE', 'tRNS']).flatMap((type) => png.chunks.get(type) ?? []);
  const body = [...colors, ...data].map((chunk) =>
    chunk.type === 'fdAT' ? pngChunk('IDAT', contentOf(png.bytes, chunk).subarray(4)) : wholeChunk(png.bytes, chunk),
  );
  const source = Buffer.concat([PNG_SIGNATURE, pngChunk('IHDR', header), ...body, pngChunk('IEND', Buffer.alloc(0))]);
  return { format: 'PNG', source, greyBits: header[COLOR_TYPE_AT] === GREY ? header[BITS_AT] : undefined };
}

function frameOf(control: Buffer, header: Buffer): Frame {
  if (control.length !== FRAME_CONTROL_LENGTH) throw new InputError('damaged PNG: a frame has a wrong header');
  const [width, height, left, top] = [4, 8, 12, 16].map((at) => control.readUInt32BE(at));
  if (left + width > header.readUInt32BE(0) || top + height > header.readUInt32BE(4)) {
    throw new InputError('damaged PNG: a frame lies outside the image');
  }
  return { left, top, width, height, disposal: DISPOSALS[control[24]] ?? 'keep', replaces: control[25] === 0 };
}

/** Adds alpha where it is lacking: full, or that of the index's colour. */
function withAlpha(samples: Samples, { layout, scale }: Source, palette?: Palette): Samples {
  if (layout.alpha) return samples;
  const { channels } = layout;
  const result = allocateSamples(scale, (samples.length / channels) * (channels + 1));
  for (let from = 0, to = 0; from < samples.length; ) {
    const clear = palette?.colors[samples[from]]?.[3] === 0;
    for (let channel = 0; channel < channels; channel++) result[to++] = samples[from++];
    result[to++] = clear ? 0 : scale.white;
  }
  return result;
}

/** A still image that comes before the frames is not drawn under them. Indexes cannot be blended, but colours can. */
async function decodeFrame(png: Png, options: MaskOptions): Promise<Raster> {
  const all = paletteOf(png);
  const blends = all?.colors.some((color) => color && color[3] > 0 && color[3] < all.white);
  const palette = blends && !picksStoredValues(options) ? undefined : all;
  let canvas: Canvas | undefined;
  for (const page of png.pages.slice(0, options.page)) {
    if (!page.control) continue;
    const control = contentOf(png.bytes, page.control);
    const frame = frameOf(control, png.header);
    const { source, read } = await openWithSharp(pageInput(png, page, control.subarray(4, 12), palette !== undefined));
    const { color } = source.layout;
    const layout = { color, alpha: 'straight', channels: COLOR_CHANNELS[color] + 1 } as const;
    const [width, height] = [png.header.readUInt32BE(0), png.header.readUInt32BE(4)];
    canvas ??= new Canvas({ width, height, scale: source.scale, layout, palette });
    const length = frame.width * layout.channels;
    const pixels = allocateSamples(source.scale, length * frame.height);
    await read((top, samples) => pixels.set(withAlpha(samples, source, palette), top * length));
    canvas.draw(frame, (y) => pixels.subarray(y * length, (y + 1) * length));
  }
  if (!canvas) throw new InputError('damaged PNG: it has no frames');
  return canvas.toRaster(options);
}

function decodeFirst(png: Png, path: string | undefined, options: MaskOptions): Promise<DecodedImage> {
  const { bytes, header, pages } = png;
  const palette = paletteOf(png);
  if (palette) return decodeWithSharp(pageInput(png, pages[0], header.subarray(0, 8), true), options, { palette });
  const greyBits = header[COLOR_TYPE_AT] === GREY ? header[BITS_AT] : undefined;
  return decodeWithSharp({ format: 'PNG', source: sharpSource(bytes, path), greyBits }, options);
}

export async function decodePng(bytes: Bytes, path: string | undefined, options: MaskOptions): Promise<DecodedImage> {
  const png = parse(bytes);
  assertPage(options, png.pages.length);
  const image: DecodedImage = await ((options.page ?? 1) > 1
    ? decodeFrame(png, options)
    : decodeFirst(png, path, options));
  return { ...image, orientation: exifOrientation(png) ?? image.orientation, pages: png.pages.length };
}
