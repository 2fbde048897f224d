// TIFF goes to sharp only for libtiff's fax, JPEG and WebP decoders. Of the other kinds, sharp clips signed 16-bit and
// half-float samples, cuts 16-bit palettes to 8 bits, rounds premultiplied colour, scrambles some planar files, and
// refuses doubles and odd depths. libtiff's warnings are how damaged pixels show, so it never sees needless tags.
import { COLOR_CHANNELS } from './grey.ts';
import { openWithSharp, type SharpImage } from './libvips.ts';
import { TAG } from './tiff-directory.ts';
import { encodeDirectory, encodeHeader, type Field, HEADER_BYTES } from './tiff-fields.ts';
import { type Segment, type TiffPage, unsupportedTiff } from './tiff-page.ts';

const [OLD_JPEG, JPEG, WEBP] = [6, 7, 50001];
const [MIN_IS_BLACK, RGB, YCBCR] = [1, 2, 6];
const STRAIGHT_ALPHA = 2;

/** Fax (three kinds), JPEG and WebP. */
export const LIBTIFF_COMPRESSIONS: readonly number[] = [2, 3, 4, OLD_JPEG, JPEG, WEBP];

/** Fax options and YCbCr subsampling. */
const SEGMENT_TAGS = [292, 293, 530];

/** Beside those: old JPEG's tables, and the other YCbCr parameters. */
const PAGE_TAGS = [512, 513, 514, 515, 517, 518, 519, 520, 521, 529, 531, 532];

const UNNEEDED_TAGS: readonly number[] = [
  TAG.subfileType,
  TAG.description,
  TAG.orientation,
  TAG.planarConfiguration,
  TAG.predictor,
  TAG.depth,
  TAG.tileDepth,
  TAG.metaMorphPlanes,
  TAG.nodata,
  TAG.lercParameters,
];

/** Whether sharp gives the page's samples in one call, which is quicker than a call for each strip. */
export function suitsSharp(page: TiffPage): boolean {
  const { directory, compression, bits, type, layout, palette, planar, tiled, depth } = page;
  if (depth > 1) return false;
  const { color, alpha, channels } = layout;
  if (!LIBTIFF_COMPRESSIONS.includes(compression) || type !== 'unsigned' || planar || palette) return false;
  if (alpha === 'premultiplied' || channels !== COLOR_CHANNELS[color] + (alpha ? 1 : 0)) return false;
  // libvips has a decoder of its own for JPEG tiles, which knows no alpha.
  if (compression === JPEG && tiled && alpha) return false;
  const sparse = directory.values(tiled ? TAG.tileOffsets : TAG.stripOffsets).includes(0) && compression !== OLD_JPEG;
  return !sparse && (bits === 8 || (bits === 1 && channels === 1));
}

/** sharp turns min-is-white samples into light. */
export function openPage({ directory, bits }: TiffPage, greyOnly: boolean): Promise<SharpImage> {
  const tags = [...Object.values(TAG).filter((tag) => !UNNEEDED_TAGS.includes(tag)), ...SEGMENT_TAGS, ...PAGE_TAGS];
  return openWithSharp({ format: 'TIFF', source: directory.fileWithOnly(tags), greyBits: bits }, greyOnly);
}

/** A TIFF of one strip. Numbers are written as longs, and bytes as they are. */
function tiffAround(strip: Uint8Array, tags: Readonly<Record<number, Field['values']>>): Buffer {
  const all = { ...tags, [TAG.stripOffsets]: [HEADER_BYTES], [TAG.stripLengths]: [strip.length] };
  const fields = Object.entries(all).map(
    ([tag, values]): Field => ({ tag: Number(tag), type: values instanceof Uint8Array ? 'bytes' : 'long', values }),
  );
  const end = HEADER_BYTES + strip.length;
  return Buffer.concat([encodeHeader(end, false), strip, encodeDirectory(fields, end, false)]);
}

function packBits(samples: Uint8Array, width: number): Uint8Array {
  const rowBytes = Math.ceil(width / 8);
  const packed = new Uint8Array((samples.length / width) * rowBytes);
  for (let at = 0, row = 0; at < samples.length; row += rowBytes) {
    for (let x = 0; x < width; x++) packed[row + (x >> 3)] |= samples[at++] << (7 - (x & 7));
  }
  return packed;
}

/** Passes one strip or tile off as a plain grey or RGB image, whose samples sharp leaves alone. */
export async function expandWithLibtiff(packed: Uint8Array, segment: Segment): Promise<Uint8Array> {
  const { page, width, height, channels } = segment;
  const { directory, compression, bits, type } = page;
  if (compression === OLD_JPEG || channels > 4 || !(bits === 8 || (bits === 1 && channels === 1))) {
    throw unsupportedTiff(`fax, JPEG or WebP compression of such ${bits}-bit ${type} samples`);
  }
  const ycbcr = directory.values(TAG.photometric)[0] === YCBCR;
  if (ycbcr && channels !== 3) throw unsupportedTiff('YCbCr colour in planes, or with further bands');
  const source = tiffAround(packed, {
    ...Object.fromEntries(SEGMENT_TAGS.map((tag) => [tag, directory.values(tag).slice(0, 2)])),
    [TAG.width]: [width],
    [TAG.height]: [height],
    [TAG.bitsPerSample]: [bits],
    [TAG.compression]: [compression],
    [TAG.photometric]: [channels < 3 ? MIN_IS_BLACK : ycbcr ? YCBCR : RGB],
    [TAG.samplesPerPixel]: [channels],
    [TAG.extraSamples]: channels % 2 === 0 ? [STRAIGHT_ALPHA] : [],
    [TAG.jpegTables]: directory.data(TAG.jpegTables) ?? [],
  });
  const samples = new Uint8Array(width * height * channels);
  const image = await openWithSharp({ format: 'TIFF', source, greyBits: bits });
  await image.read((top, rows) => samples.set(rows, top * width * channels));
  return bits === 1 ? packBits(samples, width) : samples;
}
