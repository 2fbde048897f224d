// An image as something that can be passed over in pieces, as often as needed. Thresholds, notices and masks are all
// worked out on pieces, so they are the same for an image in memory and for one that streams from its file.
import type { Size } from './grey.ts';
import type { Counts, Raster } from './raster.ts';

export interface Area extends Size {
  readonly left: number;
  readonly top: number;
}

export interface Picture {
  /** A raster that has the whole image's source, and none of its pixels. */
  readonly head: Raster;
  /**
   * Passes over the image in bands from the top, and yields the row below each band. A band's pieces come from the
   * left, and are equally high. Where a piece repeats, its earlier digest may be placed again.
   */
  scan<Digest>(digest: (piece: Raster) => Digest, place: (digest: Digest, area: Area) => void): AsyncIterable<number>;
}

/** A piece of about this many pixels stays in the processor's cache. */
export const PIECE_PIXELS = 2 ** 20;

export const noCounts = (): Counts => ({ missing: 0, clear: 0, translucent: 0 });

export function addCounts(total: Counts, { missing, clear, translucent }: Counts): void {
  total.missing += missing;
  total.clear += clear;
  total.translucent += translucent;
}

export function pictureOf(raster: Raster): Picture {
  const { source, values, gaps, opacity } = raster;
  const { width } = source;
  const cut = (start: number, end: number): Raster => ({
    ...raster,
    values: values.subarray(start, end),
    gaps: gaps?.subarray(start, end),
    opacity: opacity?.subarray(start, end),
    // Only their sum matters.
    counts: start === 0 ? raster.counts : noCounts(),
  });
  return {
    head: cut(0, 0),
    async *scan(digest, place) {
      const rows = Math.ceil(PIECE_PIXELS / width);
      for (let top = 0; top < source.height; top += rows) {
        const height = Math.min(rows, source.height - top);
        const piece = { ...cut(top * width, (top + height) * width), source: { ...source, height } };
        place(digest(piece), { left: 0, top, width, height });
        yield top + height;
      }
    },
  };
}

/** The picture with each piece changed. */
export function viewOf(picture: Picture, change: (piece: Raster) => Raster): Picture {
  return { head: change(picture.head), scan: (digest, place) => picture.scan((piece) => digest(change(piece)), place) };
}
