// Puts a TIFF's strips, tiles and planes together into blocks of samples, one block at a time.
import type { Bytes } from './bytes.ts';
import { allocateSamples, type Samples } from './grey.ts';
import type { Area } from './picture.ts';
import { assertKnownCompression } from './tiff-codecs.ts';
import type { TiffPage } from './tiff-page.ts';
import { blockUnpacker } from './tiff-samples.ts';
import { assertAffordable, assertBacked, readSegments, type SegmentReader, segmentOpener } from './tiff-segments.ts';

/** What lies in the image of a strip or tile, or some rows of a large one. */
export interface Block {
  readonly area: Area;
  /** Equal for blocks of equal samples. A block without one must be read. */
  readonly fingerprint?: string;
  /** Its samples pixel by pixel, which the caller may keep but not change. */
  read(): Promise<Samples>;
}

/** What a sparse file leaves out is nodata, as far as its samples can hold that, or else 0. */
function fillValue({ nodata = 0, scale }: TiffPage): number {
  return scale.float ? nodata : Math.max(scale.black, Math.min(scale.white, Math.round(nodata) || 0));
}

function planesOf({ planar, layout }: TiffPage, wanted?: readonly number[]): readonly number[] {
  return planar ? (wanted ?? [...Array(layout.channels).keys()]) : [0];
}

/** The blocks in reading order. Of a planar file they have only the `wanted` channels. */
export async function* tiffBlocks(bytes: Bytes, page: TiffPage, wanted?: readonly number[]): AsyncGenerator<Block> {
  assertKnownCompression(page);
  const segments = readSegments(page);
  const { across, down, rowBytes, step } = segments;
  const planes = planesOf(page, wanted);
  assertAffordable(page, segments, planes.length);
  const open = segmentOpener(bytes, page, segments);
  const unpack = blockUnpacker(page, rowBytes);
  const blockOf = (area: Area, readers: readonly (SegmentReader | undefined)[]): Block => {
    const prints = readers.map((reader) => (reader ? reader.fingerprint : 'absent'));
    return {
      area,
      fingerprint: prints.includes(undefined) ? undefined : `${area.width}x${area.height} ${prints.join()}`,
      async read(): Promise<Samples> {
        const length = area.width * area.height * page.layout.channels;
        let samples = readers.includes(undefined)
          ? allocateSamples(page.scale, length).fill(fillValue(page))
          : undefined;
        for (const [index, reader] of readers.entries()) {
          if (reader) samples = unpack(await reader.take(area.height * rowBytes), area, planes[index], samples);
        }
        return samples as Samples;
      },
    };
  };
  const opened = new Map<number, (SegmentReader | undefined)[]>();
  const close = async (column: number): Promise<void> => {
    for (const reader of opened.get(column) ?? []) await reader?.close?.();
    opened.delete(column);
  };
  try {
    for (let band = 0, start = 0; band < down; band++, start += segments.height) {
      const end = Math.min(start + segments.height, page.height);
      for (let top = start; top < end; top += step) {
        for (let column = 0, left = 0; column < across; column++, left += segments.width) {
          const readers =
            opened.get(column) ?? planes.map((plane) => open((plane * down + band) * across + column, end - start));
          opened.set(column, readers);
          const width = Math.min(segments.width, page.width - left);
          yield blockOf({ left, top, width, height: Math.min(step, end - top) }, readers);
          if (top + step >= end) await close(column);
        }
      }
    }
  } finally {
    for (const column of opened.keys()) await close(column);
  }
}

/** Hands over whole rows from the top, for an image that is to be held whole. */
export async function readTiffRows(
  bytes: Bytes,
  page: TiffPage,
  take: (top: number, samples: Samples) => void,
  wanted?: readonly number[],
): Promise<void> {
  assertBacked(bytes, readSegments(page), planesOf(page, wanted).length);
  const { channels } = page.layout;
  const rowLength = page.width * channels;
  let band: Samples | undefined;
  for await (const { area, read } of tiffBlocks(bytes, page, wanted)) {
    const { left, top, width, height } = area;
    const samples = await read();
    if (width === page.width) {
      take(top, samples);
      continue;
    }
    band ??= allocateSamples(page.scale, height * rowLength);
    for (let y = 0, length = width * channels; y < height; y++) {
      band.set(samples.subarray(y * length, (y + 1) * length), y * rowLength + left * channels);
    }
    if (left + width === page.width) take(top, band.subarray(0, height * rowLength));
  }
}
