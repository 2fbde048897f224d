// A TIFF as a picture that is decoded anew in each pass, and never held whole. Large masks are mostly the same few
// plain strips or tiles, so those are recognised by their compressed bytes and not decoded again.
import { bitBands, unpackRows, wordsAcross } from './bit-rows.ts';
import type { Bytes } from './bytes.ts';
import { ruleFor } from './foreground.ts';
import type { MaskOptions } from './mask-options.ts';
import { type Area, noCounts, type Picture } from './picture.ts';
import { RasterWriter } from './raster.ts';
import { tiffBlocks } from './tiff-blocks.ts';
import type { TiffPage } from './tiff-page.ts';

const MOST_KEPT_PIXELS = 2 ** 23;
const MOST_SEEN_BYTES = 2 ** 21;

/** Keeps the digests of the blocks that have come twice. It starts afresh when it is full. */
class Repeats<Digest> {
  readonly #seen = new Set<string>();
  readonly #kept = new Map<string, Digest>();
  #seenBytes = 0;
  #keptPixels = 0;

  get(key: string): Digest | undefined {
    return this.#kept.get(key);
  }

  offer(key: string, digest: Digest, pixels: number): void {
    if (this.#seen.has(key)) {
      if (this.#keptPixels > MOST_KEPT_PIXELS) this.#kept.clear();
      this.#keptPixels = (this.#kept.size > 0 ? this.#keptPixels : 0) + pixels;
      this.#kept.set(key, digest);
    } else {
      if (this.#seenBytes > MOST_SEEN_BYTES) this.#seen.clear();
      this.#seenBytes = (this.#seen.size > 0 ? this.#seenBytes : 0) + key.length;
      this.#seen.add(key);
    }
  }
}

/** An internal mask as bits, in bands of the image's height, which need not be that of its own strips or tiles. */
class InternalMask {
  readonly #width: number;
  readonly #across: number;
  readonly #bands: AsyncGenerator<Int32Array>;
  #unused: Int32Array = new Int32Array(0);
  #band = new Int32Array(0);

  /** A mask of several channels has one for each band of the image. */
  constructor(bytes: Bytes, mask: TiffPage, channel: number) {
    const options = { foreground: 'nonzero', band: Math.min(channel + 1, mask.layout.channels) } as const;
    const picture = streamedPicture(bytes, mask, options);
    this.#width = mask.width;
    this.#across = wordsAcross(mask.width);
    this.#bands = (async function* () {
      yield* bitBands(picture, (await ruleFor(picture, options)).select, noCounts());
    })();
  }

  async advance(rows: number): Promise<void> {
    if (this.#band.length !== rows * this.#across) this.#band = new Int32Array(rows * this.#across);
    for (let filled = 0; filled < this.#band.length; ) {
      if (this.#unused.length === 0) this.#unused = (await this.#bands.next()).value;
      const part = this.#unused.subarray(0, this.#band.length - filled);
      this.#band.set(part, filled);
      filled += part.length;
      this.#unused = this.#unused.subarray(part.length);
    }
  }

  /** Judged by whole words, so a plain area may be called mixed. */
  coverOf({ left, width }: Area): 'valid' | 'masked' | 'mixed' {
    const [band, across] = [this.#band, this.#across];
    const beyond = this.#width % 32 === 0 ? 0 : -1 << this.#width;
    let [all, any] = [-1, 0];
    for (let row = 0; row < band.length; row += across) {
      for (let column = left >> 5; column < wordsAcross(left + width); column++) {
        all &= band[row + column] | (column === across - 1 ? beyond : 0);
        any |= band[row + column];
      }
    }
    return all === -1 ? 'valid' : any === 0 ? 'masked' : 'mixed';
  }

  samplesOf(area: Area): Uint8Array {
    const samples = new Uint8Array(area.width * area.height);
    unpackRows(this.#band, this.#across, area, samples);
    return samples;
  }

  async close(): Promise<void> {
    await this.#bands.return(undefined);
  }
}

export function streamedPicture(bytes: Bytes, page: TiffPage, options: MaskOptions, maskPage?: TiffPage): Picture {
  const empty = new RasterWriter({ ...page, height: 0 }, options);
  return {
    head: { ...empty.finish(), source: page },
    async *scan(digest, place) {
      const repeats = new Repeats<ReturnType<typeof digest>>();
      const mask = maskPage && new InternalMask(bytes, maskPage, empty.channels[0]);
      try {
        for await (const { area, fingerprint, read } of tiffBlocks(bytes, page, empty.channels)) {
          const { left, top, width, height } = area;
          if (left === 0) await mask?.advance(height);
          const cover = mask?.coverOf(area) ?? 'valid';
          const key = fingerprint && cover !== 'mixed' ? cover + fingerprint : undefined;
          let result = key === undefined ? undefined : repeats.get(key);
          if (result === undefined) {
            const writer = new RasterWriter({ ...page, width, height }, options);
            writer.writeAll(await read());
            if (mask && cover !== 'valid') writer.mask(0, mask.samplesOf(area), 1);
            result = digest(writer.finish());
            if (key) repeats.offer(key, result, width * height);
          }
          place(result, area);
          if (left + width === page.width) yield top + height;
        }
      } finally {
        await mask?.close();
      }
    },
  };
}
