// One page of a TIFF, with its nodata value, its internal mask and its georeference: whole, or as a stream.
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import { readGeoreference } from './georeference.ts';
import { assertSize, MAX_SIDE, type Samples } from './grey.ts';
import { needsOnlyGrey } from './libvips.ts';
import type { MaskOptions } from './mask-options.ts';
import { turns } from './orientation.ts';
import type { Picture } from './picture.ts';
import { type DecodedImage, type FileFacts, RasterWriter } from './raster.ts';
import { readTiffRows } from './tiff-blocks.ts';
import { choosePage } from './tiff-chain.ts';
import { TAG } from './tiff-directory.ts';
import { openPage, suitsSharp } from './tiff-libtiff.ts';
import { describePage, type TiffPage } from './tiff-page.ts';
import { streamedPicture } from './tiff-stream.ts';

interface OpenTiff {
  readonly page: TiffPage;
  readonly mask?: TiffPage;
  readonly facts: FileFacts;
}

/** Holding an image of up to this many pixels costs little, and spares decoding it for each pass. */
const MOST_HELD_PIXELS = 2 ** 24;

/** The pixels can be read without it, so damage gets only a notice. */
function georeferenceOf(page: TiffPage, orientation: number): FileFacts {
  try {
    return { georeference: readGeoreference(page.directory, page, orientation) };
  } catch (error) {
    if (error instanceof InputError) return { damagedGeoreference: true };
    throw error;
  }
}

function openTiff(bytes: Bytes, options: MaskOptions): OpenTiff {
  const { page, pages, damagedTail, mask: directory } = choosePage(bytes, options);
  const mask = directory && options.nodata !== 'none' ? { ...describePage(directory), nodata: undefined } : undefined;
  if (mask && (mask.width !== page.width || mask.height !== page.height)) {
    throw new InputError(
      `its mask has ${mask.width}×${mask.height} pixels, unlike its image: --nodata none ignores it`,
    );
  }
  const [orientation = 1] = page.directory.values(TAG.orientation);
  const facts = { orientation, pages, damagedTail, ...georeferenceOf(page, orientation) };
  return { page: { ...page, pages, hasMask: mask !== undefined }, mask, facts };
}

function mirrorGrey(samples: Samples, channels: number, white: number): void {
  for (let at = 0; at < samples.length; at += channels) samples[at] = white - samples[at];
}

async function writeWithSharp(page: TiffPage, options: MaskOptions): Promise<RasterWriter> {
  const image = await openPage(page, needsOnlyGrey(options) && page.nodata === undefined);
  const { inverted } = page.layout;
  const { width, height, layout } = image.source;
  if (width !== page.width || height !== page.height) throw new InputError('damaged TIFF: its sizes disagree');
  const writer = new RasterWriter({ ...page, layout: { ...layout, inverted } }, options);
  await image.read((top, samples) => {
    if (inverted) mirrorGrey(samples, layout.channels, page.scale.white);
    writer.write(top, samples);
  });
  return writer;
}

async function writeRows(bytes: Bytes, page: TiffPage, options: MaskOptions): Promise<RasterWriter> {
  const writer = new RasterWriter(page, options);
  await readTiffRows(bytes, page, (top, samples) => writer.write(top, samples), writer.channels);
  return writer;
}

export async function decodeTiff(bytes: Bytes, options: MaskOptions): Promise<DecodedImage> {
  const { page, mask, facts } = openTiff(bytes, options);
  assertSize(page.width, page.height, {
    advice: 'only analyze reads a larger TIFF, with the method packed and without --separate',
  });
  const writer = await (suitsSharp(page) ? writeWithSharp(page, options) : writeRows(bytes, page, options));
  if (mask) await readTiffRows(bytes, mask, (top, rows) => writer.mask(top, rows, mask.layout.channels));
  return { ...writer.finish(), ...facts };
}

/** The page as a stream, unless it is better decoded whole. */
export function streamTiff(
  bytes: Bytes,
  options: MaskOptions,
  mostHeld: number = MOST_HELD_PIXELS,
): { readonly picture: Picture; readonly facts: FileFacts } | undefined {
  const { page, mask, facts } = openTiff(bytes, options);
  const { width, height } = page;
  if (turns(facts.orientation ?? 1)) {
    assertSize(width, height, { advice: 'a larger TIFF must be stored upright, without an orientation tag' });
    return undefined;
  }
  if (Math.max(width, height) <= MAX_SIDE && (width * height <= mostHeld || suitsSharp(page))) return undefined;
  return { picture: streamedPicture(bytes, page, options, mask), facts };
}
