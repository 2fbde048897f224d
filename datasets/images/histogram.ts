// O(pixels) up to 16 bits a sample. Wider samples with many values are sorted, never binned:
// O(pixels · log pixels).
import { InputError } from '../input-error.ts';
import { isPlainStretch, STRETCH, viewOfBytes } from './bytes.ts';
import { isUniform, MAX_SIDE, type Samples } from './grey.ts';

/** Ascending finite values. Without `counts` each stands for one pixel, and may repeat. */
export interface Histogram {
  readonly values: Samples;
  readonly counts?: Uint32Array | Float64Array;
  readonly pixels: number;
}

/** Beyond this many values, sorting all samples is quicker than counting each value. */
const FEW_VALUES = 2 ** 16;
/** The most values that are counted in an image that is too large to sort. */
const MOST_VALUES = 2 ** 22;

function countBytes(samples: Uint8Array, gaps: Uint8Array | undefined, bins: Float64Array): void {
  const [view, gapView] = [viewOfBytes(samples), gaps && viewOfBytes(gaps)];
  for (let start = 0; start < samples.length; start += STRETCH) {
    const end = Math.min(start + STRETCH, samples.length);
    const plain = end - start === STRETCH && isPlainStretch(view, start);
    if (plain && (!gapView || isPlainStretch(gapView, start))) bins[samples[start]] += gaps?.[start] ? 0 : STRETCH;
    else for (let at = start; at < end; at++) if (!gaps?.[at]) bins[samples[at]]++;
  }
}

/** Gathers the histogram of the finite samples outside the gaps, piece by piece. */
export class Tally {
  /** Whether a sample was infinite. */
  infinite = false;
  readonly #like: Samples;
  readonly #pixels: number;
  readonly #lowest: number;
  /** For samples of up to 16 bits. */
  readonly #bins?: Float64Array;
  readonly #counts = new Map<number, number>();
  /** Takes the place of the counts once there are many values. */
  #list?: Samples;
  #listed = 0;

  /** For up to `pixels` samples, of the type of `like`. */
  constructor(like: Samples, pixels: number) {
    const size = 256 ** like.BYTES_PER_ELEMENT;
    this.#like = like;
    this.#pixels = pixels;
    this.#lowest = like instanceof Int8Array || like instanceof Int16Array ? -size / 2 : 0;
    this.#bins = like.BYTES_PER_ELEMENT <= 2 ? new Float64Array(size) : undefined;
  }

  add(samples: Samples, gaps?: Uint8Array): void {
    const [bins, lowest] = [this.#bins, this.#lowest];
    if (samples.length > 0 && isUniform(samples) && (!gaps || isUniform(gaps))) {
      if (!gaps?.[0]) this.#addRun(samples[0], samples.length);
    } else if (!bins) this.#addRuns(samples, gaps);
    else if (samples instanceof Uint8Array) countBytes(samples, gaps, bins);
    else for (let at = 0; at < samples.length; at++) if (!gaps?.[at]) bins[samples[at] - lowest]++;
  }

  finish(): Histogram {
    if (this.#list) return { values: this.#list.subarray(0, this.#listed).sort(), pixels: this.#listed };
    this.#bins?.forEach((count, bin) => {
      if (count > 0) this.#counts.set(bin + this.#lowest, count);
    });
    const values = Float64Array.from(this.#counts.keys()).sort();
    const counts = values.map((value) => this.#counts.get(value) ?? 0);
    return { values, counts, pixels: counts.reduce((sum, count) => sum + count, 0) };
  }

  #addRuns(samples: Samples, gaps?: Uint8Array): void {
    for (let start = 0, end = 0; start < samples.length; start = end) {
      const value = samples[start];
      let count = 0;
      for (; end === start || (end < samples.length && samples[end] === value); end++) if (!gaps?.[end]) count++;
      if (count > 0) this.#addRun(value, count);
    }
  }

  #addRun(value: number, count: number): void {
    if (this.#bins) this.#bins[value - this.#lowest] += count;
    else if (!Number.isFinite(value)) this.infinite ||= !Number.isNaN(value);
    else if (this.#list) for (let left = count; left > 0; left--) this.#list[this.#listed++] = value;
    else if (this.#counts.set(value, (this.#counts.get(value) ?? 0) + count).size > FEW_VALUES) this.#outgrowCounts();
  }

  #outgrowCounts(): void {
    if (this.#pixels <= MAX_SIDE ** 2) {
      this.#list = new (this.#like.constructor as Float64ArrayConstructor)(this.#pixels);
      for (const [value, count] of this.#counts) this.#addRun(value, count);
      this.#counts.clear();
    } else if (this.#counts.size > MOST_VALUES) {
      throw new InputError(
        `at this size, Otsu's threshold is taken of up to ${MOST_VALUES} different values: ` +
          'give --threshold, --values or --foreground nonzero',
      );
    }
  }
}

export function histogramOf(samples: Samples, gaps?: Uint8Array): Histogram {
  const tally = new Tally(samples, samples.length);
  tally.add(samples, gaps);
  return tally.finish();
}
