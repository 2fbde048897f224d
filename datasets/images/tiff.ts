// One page of a TIFF, with its nodata value and its internal mask.
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import type { Samples } from './grey.ts';
import { needsOnlyGrey } from './libvips.ts';
import type { MaskOptions } from './mask-options.ts';
import { type DecodedImage, RasterWriter } from './raster.ts';
import { choosePage } from './tiff-chain.ts';
import { CODECS, UNCOMPRESSED } from './tiff-codecs.ts';
import { type Directory, TAG } from './tiff-directory.ts';
import { openPage, suitsSharp } from './tiff-libtiff.ts';
import { describePage, type TiffPage, unsupportedTiff } from './tiff-page.ts';
import { readTiffRows } from './tiff-rows.ts';

const COMPRESSION_NAMES: Readonly<Record<number, string>> = {
  34661: 'JBIG',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50002: 'JPEG XL',
};

function assertKnownCompression({ compression }: TiffPage): void {
  if (compression !== UNCOMPRESSED && !CODECS[compression]) {
    throw unsupportedTiff(`${COMPRESSION_NAMES[compression] ?? `type ${compression}`} compression`);
  }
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
  assertKnownCompression(page);
  const writer = new RasterWriter(page, options);
  await readTiffRows(bytes, page, (y, samples) => writer.write(y, samples), writer.channels);
  return writer;
}

async function writeMask(bytes: Bytes, page: TiffPage, directory: Directory, writer: RasterWriter): Promise<void> {
  const mask = { ...describePage(directory), nodata: undefined };
  if (mask.width !== page.width || mask.height !== page.height) {
    throw new InputError(
      `its mask has ${mask.width}×${mask.height} pixels, unlike its image: --nodata none ignores it`,
    );
  }
  assertKnownCompression(mask);
  await readTiffRows(bytes, mask, (y, row) => writer.mask(y, row));
}

export async function decodeTiff(bytes: Bytes, options: MaskOptions): Promise<DecodedImage> {
  const chosen = choosePage(bytes, options);
  const { pages, damagedTail } = chosen;
  const mask = options.nodata === 'none' ? undefined : chosen.mask;
  const page = { ...chosen.page, pages, hasMask: mask !== undefined };
  const writer = await (suitsSharp(page) ? writeWithSharp(page, options) : writeRows(bytes, page, options));
  if (mask) await writeMask(bytes, page, mask, writer);
  return { ...writer.finish(), orientation: page.directory.values(TAG.orientation)[0], pages, damagedTail };
}
