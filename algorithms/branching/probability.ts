// Random models of images (Manolopoulos, Nardelli, Proietti and Vassilakopoulos 1996, sections 2 and 5).
// A pixel's probability costs O(sources).

import { assertLevel } from '../core/bitmap.ts';

/** The chance that a pixel is black, independently of the others. It must give the same answer on every call. */
export type PixelProbability = (x: number, y: number) => number;

export const SOURCE_METRICS = ['euclidean', 'manhattan'] as const;
/** How the distance from a source is measured. */
export type SourceMetric = (typeof SOURCE_METRICS)[number];

/** A pixel around which black is likely, counted from 0,0 at the top left. */
export interface BlackSource {
  readonly x: number;
  readonly y: number;
}

/** How the chance of black falls with the distance from a source. */
export interface SourceOptions {
  /** The default is `euclidean`. */
  readonly metric?: SourceMetric;
  /** The power to which each source's d is raised. The default, 1, is the paper's model. */
  readonly sharpness?: number;
}

/**
 * A pixel's chance of black, falling with its distance from one or more sources. The paper's d is 1 at a source and 0
 * at the length of the image's diagonal, and sources combine as 1 − Π(1 − d). A call of the result costs O(sources).
 * Throws a RangeError if there is no source, if one is not a pixel of the image, or if an option is out of range.
 */
export function sourceProbability(
  level: number,
  sources: readonly BlackSource[],
  { metric = 'euclidean', sharpness = 1 }: SourceOptions = {},
): PixelProbability {
  assertSources(level, sources);
  if (!SOURCE_METRICS.includes(metric)) {
    throw new RangeError(`the metric must be ${SOURCE_METRICS.join(' or ')}, not ${metric}`);
  }
  if (!(sharpness > 0 && Number.isFinite(sharpness))) {
    throw new RangeError(`the sharpness must be a number above 0, not ${sharpness}`);
  }
  const points = Int32Array.from(sources.flatMap(({ x, y }) => [x, y]));
  const distance = metric === 'euclidean' ? euclidean : manhattan;
  const last = Math.max(1, (1 << level) - 1);
  const longest = distance(last, last);
  return (x, y): number => {
    let black = 0;
    for (let at = 0; at < points.length; at += 2) {
      const d = 1 - distance(x - points[at], y - points[at + 1]) / longest;
      // Written as a sum, a tiny d keeps its digits.
      black += (1 - black) * power(d, sharpness);
    }
    return black;
  };
}

/** Repeated squaring is several times as fast as `**`, which would otherwise be most of the cost of a pixel. */
function power(base: number, exponent: number): number {
  if ((exponent | 0) !== exponent) return base ** exponent;
  let result = exponent & 1 ? base : 1;
  for (let bits = exponent >> 1, square = base; bits > 0; bits >>= 1) {
    square *= square;
    if (bits & 1) result *= square;
  }
  return result;
}

function euclidean(dx: number, dy: number): number {
  return Math.sqrt(dx * dx + dy * dy);
}

function manhattan(dx: number, dy: number): number {
  return Math.abs(dx) + Math.abs(dy);
}

function assertSources(level: number, sources: readonly BlackSource[]): void {
  assertLevel(level);
  if (!Array.isArray(sources)) throw new TypeError('the sources must be an array of objects with x and y');
  if (sources.length === 0) throw new RangeError('the model needs at least one source');
  const side = 1 << level;
  for (const { x, y } of sources) {
    if (![x, y].every((value) => Number.isInteger(value) && value >= 0 && value < side)) {
      throw new RangeError(
        `the source ${x},${y} is not a pixel of the ${side}×${side} image: ` +
          `x and y are whole numbers from 0 to ${side - 1}`,
      );
    }
  }
}

export function checkedProbability(probability: PixelProbability, x: number, y: number): number {
  const black = probability(x, y);
  // The plus keeps a numeral such as "0.5" from being added up as text.
  if (black >= 0 && black <= 1) return +black;
  throw new RangeError(`the probability of pixel ${x},${y} must be from 0 to 1, not ${black}`);
}

export function checkedUniform(random: () => number): number {
  const uniform = random();
  if (uniform >= 0 && uniform < 1) return uniform;
  throw new RangeError(`random() must return a number from 0 up to but not including 1, not ${uniform}`);
}
