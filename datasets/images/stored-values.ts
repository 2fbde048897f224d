// One number for what each pixel stores, so that two pixels have equal numbers only if they store the same.
import { InputError } from '../input-error.ts';
import { allocateSamples, type Layout, type Samples, type Scale, type Size } from './grey.ts';

type Shape = Size & { readonly scale: Scale; readonly layout: Layout };

export interface StoredValues {
  readonly values: Samples;
  readonly scale: Scale;
}

/** Keeps a band's values, or a palette's indexes. 8-bit colours become 65536 R + 256 G + B, unless all are grey. */
export class StoredValueWriter {
  readonly #source: Shape;
  readonly #colors: readonly number[];
  readonly #alpha?: number;
  #stored: StoredValues;
  #inColor = false;

  constructor(source: Shape, colors: readonly number[], alpha?: number) {
    this.#source = source;
    this.#colors = colors;
    this.#alpha = alpha;
    this.#stored = { values: allocateSamples(source.scale, source.width * source.height), scale: source.scale };
  }

  write(start: number, samples: Samples): void {
    const { channels } = this.#source.layout;
    const [first, end] = [this.#colors[0], this.#colors[0] + this.#colors.length];
    const base = this.#source.scale.white + 1;
    if (channels === 1) this.#stored.values.set(samples, start);
    for (let at = 0, pixel = start; channels > 1 && at < samples.length; at += channels, pixel++) {
      let value = samples[at + first];
      for (let channel = first + 1; channel < end && !this.#inColor; channel++) {
        const visible = this.#alpha === undefined || samples[at + this.#alpha] > 0;
        if (visible && !Object.is(samples[at + channel], value)) this.#turnToColor();
      }
      if (this.#inColor) value = (value * base + samples[at + 1]) * base + samples[at + 2];
      this.#stored.values[pixel] = value;
    }
  }

  finish(): StoredValues {
    return this.#stored;
  }

  #turnToColor(): void {
    const { scale, layout } = this.#source;
    if (layout.color !== 'rgb' || scale.float || scale.black < 0 || scale.white >= 2 ** 16) {
      throw new InputError(
        `--separate needs one value a pixel, but the file has ${layout.channels} bands in colour: add --band`,
      );
    }
    const base = scale.white + 1;
    const colors = { black: 0, white: base ** 3 - 1 };
    const greys = this.#stored.values;
    const values = allocateSamples(colors, greys.length);
    for (let pixel = 0; pixel < greys.length; pixel++) values[pixel] = greys[pixel] * ((base + 1) * base + 1);
    this.#stored = { values, scale: colors };
    this.#inColor = true;
  }
}
