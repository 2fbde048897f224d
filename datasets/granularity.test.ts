import { expect, test } from 'vitest';
import { DENSITIES, GRAINS, granularImage, granularity } from './granularity.ts';

test.each(GRAINS)('grains of %i are whole squares on one grid, and black as often as the density says', (grain) => {
  for (const density of DENSITIES) {
    const { width, pixels } = granularImage(8, grain, density, 1);
    const corner = (at: number) => at - ((at % width) % grain) - (Math.floor(at / width) % grain) * width;
    expect(pixels.every((pixel, at) => pixel === pixels[corner(at)])).toBe(true);
    const [chance, share] = [density / 100, pixels.reduce((sum, pixel) => sum + pixel, 0) / pixels.length];
    expect(Math.abs(share - chance)).toBeLessThan((4 * Math.sqrt(chance * (1 - chance)) * grain) / width);
  }
});

test('an image depends on the seed alone', () => {
  expect(granularImage(5, 2, 50, 1)).toEqual(granularImage(5, 2, 50, 1));
  expect(granularImage(5, 2, 50, 1)).not.toEqual(granularImage(5, 2, 50, 2));
});

test('the preset paper has every grain at every density, and no image is a single grain', async () => {
  const at = (level: number) => granularity.images({ levels: [level], seed: 1, preset: 'paper' });
  expect(new Set((await at(11)).map(({ name }) => name)).size).toBe(35);
  expect(new Set((await at(3)).map(({ parameters }) => parameters?.grain))).toEqual(new Set([1, 2, 4]));
});
