// The frames of a GIF or an APNG, each drawn over what the earlier ones leave.
import { allocateSamples, assertSize, type Layout, type Samples } from './grey.ts';
import type { MaskOptions } from './mask-options.ts';
import { type Raster, RasterWriter, type Source } from './raster.ts';

export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** What becomes of its rectangle before the next frame. */
  readonly disposal: 'keep' | 'clear' | 'restore';
  /** Its transparent pixels replace what lies below, instead of showing it. */
  readonly replaces?: boolean;
}

/** Transparent at first. Its pixels have straight alpha as their last channel. */
export class Canvas {
  readonly layout: Layout;
  readonly #source: Source;
  readonly #samples: Samples;
  #dispose?: () => void;

  constructor(source: Source) {
    assertSize(source.width, source.height);
    this.layout = source.layout;
    this.#source = source;
    this.#samples = allocateSamples(source.scale, source.width * source.height * source.layout.channels);
  }

  /** `rowAt` gives a row of the frame, in the canvas's layout. */
  draw(frame: Frame, rowAt: (y: number) => Samples): void {
    const { channels } = this.layout;
    const rows = Array.from({ length: frame.height }, (_, y) => {
      const start = ((frame.top + y) * this.#source.width + frame.left) * channels;
      return this.#samples.subarray(start, start + frame.width * channels);
    });
    this.#dispose?.();
    const saved = frame.disposal === 'restore' ? rows.map((row) => row.slice()) : undefined;
    this.#dispose = (): void => {
      if (frame.disposal !== 'keep') for (const [y, row] of rows.entries()) saved ? row.set(saved[y]) : row.fill(0);
    };
    for (const [y, row] of rows.entries()) frame.replaces ? row.set(rowAt(y)) : this.#blend(row, rowAt(y));
  }

  toRaster(options: MaskOptions): Raster {
    const writer = new RasterWriter(this.#source, options);
    writer.write(0, this.#samples);
    return writer.finish();
  }

  #blend(below: Samples, above: Samples): void {
    const { white } = this.#source.scale;
    const alpha = this.layout.channels - 1;
    for (let at = 0; at < above.length; at += alpha + 1) {
      const opacity = above[at + alpha];
      if (opacity === 0) continue;
      const through = (below[at + alpha] * (white - opacity)) / white;
      for (let sample = at; sample < at + alpha; sample++) {
        below[sample] = Math.round((above[sample] * opacity + below[sample] * through) / (opacity + through));
      }
      below[at + alpha] = Math.round(opacity + through);
    }
  }
}
