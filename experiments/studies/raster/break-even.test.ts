import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NotMeasured } from '../../../results/analysis/estimate.ts';
import { Measurements } from '../../../results/analysis/measurements.ts';
import { rowsOf } from '../../framework/measurements.testing.ts';
import { crossoverSentence, findCrossing } from './break-even.ts';
import { type N, timeOf } from './measures.ts';

/** Each image has twice the leaves of the one before. */
const crossingOf = (...ratios: number[]) =>
  findCrossing(ratios.map((ratio, index) => ({ leavesPerPixel: 2 ** index / 1024, ratio })));

describe('findCrossing', () => {
  test('finds where any power law meets 1, whatever the order of the images', () => {
    const order = fc.shuffledSubarray([0.001, 0.004, 0.03, 0.2, 0.9], { minLength: 5 });
    const root = fc.double({ min: 0.002, max: 0.8, noNaN: true });
    fc.assert(
      fc.property(order, root, fc.constantFrom(-1, 0.3, 1, 2), (leaves, at, power) => {
        const images = leaves.map((leavesPerPixel) => ({ leavesPerPixel, ratio: (leavesPerPixel / at) ** power }));
        const kind = power > 0 ? 'below' : 'above';
        expect(findCrossing(images)).toEqual({ kind, threshold: expect.closeTo(at, 9), exceptions: 0 });
      }),
      { seed: 1 },
    );
  });

  test('invents no threshold for a structure that always or never wins', () => {
    expect(crossingOf(0.1, 0.5, 0.99)).toEqual({ kind: 'always' });
    expect(crossingOf(1, 2, 30)).toEqual({ kind: 'never' });
    expect(() => crossingOf()).toThrow(NotMeasured);
  });

  test('a near tie out of place is an exception, and does not move the threshold', () => {
    const threshold = expect.closeTo((8 * Math.SQRT2) / 1024, 9);
    expect(crossingOf(0.2, 1.05, 0.4, 0.5, 2, 4)).toEqual({ kind: 'below', threshold, exceptions: 1 });
  });

  test('a lone loss among wins gives no threshold', () => {
    expect(crossingOf(0.2, 0.5, 1.1, 0.5, 0.2)).toEqual({ kind: 'mixed', wins: 4 });
  });
});

describe('crossoverSentence', () => {
  const sentence = (times: Record<string, number[]>) => {
    const rows = [10, 1000].flatMap((leaves, index) => {
      const series = Object.entries(times).map(([id, each]) => [`${id} label-built time`, each[index]]);
      const facts = { 'image describe pixels': 1000, 'image describe leaves': leaves };
      return rowsOf('sweep', [5], { ...facts, ...Object.fromEntries(series) }, `image ${index}`);
    });
    return crossoverSentence(new Measurements<N>(rows, []), 'In labeling', timeOf('label-built'), { dataset: 'sweep' });
  };

  test('gives the range measured, and groups the structures by outcome', () => {
    expect(sentence({ opencv: [4, 8], packed: [1, 7], tlhqt: [2, 16], linear: [5, 50], pointer: [9, 90] })).toBe(
      'In labeling (0.01 to 1 leaves per pixel), packed (the only one with SIMD) beats OpenCV.js on every image; ' +
        'tlhqt below about 0.1 leaves per pixel; linear and pointer on none.',
    );
  });

  test('is left out without the raster', () => {
    expect(() => sentence({ packed: [1, 7] })).toThrow(NotMeasured);
  });
});
