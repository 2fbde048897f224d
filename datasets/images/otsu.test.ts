import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ExactSum } from './exact-sum.ts';
import { histogramOf } from './histogram.ts';
import { otsuThreshold as ofHistogram } from './otsu.ts';

/** Otsu's other criterion, the least variance within the classes, tried at every value in exact fractions. */
function slowOtsu(values: readonly bigint[]): number | undefined {
  const sum = (terms: bigint[]): bigint => terms.reduce((total, term) => total + term, 0n);
  let best: { index: number; top: bigint; bottom: bigint } | undefined;
  for (const [index, threshold] of values.entries()) {
    const dark = values.filter((value) => value <= threshold);
    const light = values.filter((value) => value > threshold);
    if (light.length === 0) continue;
    const [a, b] = [BigInt(dark.length), BigInt(light.length)];
    const top = sum(values.map((value) => value * value)) * a * b - sum(dark) ** 2n * b - sum(light) ** 2n * a;
    const gain = best ? best.top * a * b - top * best.bottom : 1n;
    if (!best || gain > 0n || (gain === 0n && threshold < values[best.index])) best = { index, top, bottom: a * b };
  }
  return best?.index;
}

/** The value times 2^1074, by doubling until it is whole. */
function exactly(value: number): bigint {
  let [whole, shift] = [value, 1074n];
  for (; !Number.isInteger(whole); shift--) whole *= 2;
  return BigInt(whole) << shift;
}

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

const otsuThreshold = (samples) => ofHistogram(histogramOf(samples));

describe('otsuThreshold', () => {
  it('takes the lowest of tied thresholds, whatever the type, offset and scale', () => {
    const property = fc.property(fc.array(fc.nat(6), { minLength: 1, maxLength: 9 }), (steps) => {
      const index = slowOtsu(steps.map(BigInt));
      for (const samples of [
        Uint8Array.from(steps, (step) => 249 + step),
        Int16Array.from(steps, (step) => 3 * step - 32768),
        Uint32Array.from(steps, (step) => 2 ** 32 - 7 + step),
        Float32Array.from(steps, (step) => 1 + step * 2 ** -23),
        Float64Array.from(steps, (step) => step * Number.MIN_VALUE),
        Float64Array.from(steps, (step) => (step - 3) * 2 ** 1022),
      ]) {
        expect(otsuThreshold(samples)).toBe(index === undefined ? undefined : samples[index]);
      }
    });
    fc.assert(property, { numRuns: 300 });
  });

  it('is exact on any doubles', () => {
    const nearTies = fc.nat(9).map((step) => step / 10);
    const lists = fc.oneof(fc.array(finite, { maxLength: 8 }), fc.array(nearTies, { maxLength: 6 }));
    const property = fc.property(lists, (values) => {
      const index = slowOtsu(values.map(exactly));
      expect(otsuThreshold(Float64Array.from(values))).toBe(index === undefined ? undefined : values[index] + 0);
    });
    fc.assert(property, { numRuns: 500 });
  });

  it('leaves NaN and the infinities out', () => {
    const odd = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    expect(otsuThreshold(Float32Array.of(...odd, 1, 2, 9))).toBe(2);
    expect(otsuThreshold(Float32Array.of(...odd))).toBeUndefined();
  });
});

it('ExactSum loses nothing', () => {
  const property = fc.property(fc.array(finite), (terms) => {
    const sum = new ExactSum();
    for (const term of terms) sum.add(term);
    expect(sum.exact()).toBe(terms.reduce((total, term) => total + exactly(term), 0n));
  });
  fc.assert(property);
});
