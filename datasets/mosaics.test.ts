import { expect, test } from 'vitest';
import { BlockOracle } from '../experiments/oracles/blocks.ts';
import type { Dataset } from './dataset.ts';
import { enlargedMosaic, finerMosaics } from './mosaics.ts';

async function sizesOf(dataset: Dataset, levels: number[]) {
  const images = await dataset.images({ levels, seed: 1, preset: 'quick' });
  const bitmaps = await Promise.all(images.map((image) => image.load()));
  return bitmaps.map((bitmap) => ({ side: bitmap.width, leaves: new BlockOracle(bitmap).leaves().length }));
}

test('the enlarged mosaic grows and keeps its leaves', async () => {
  const sizes = await sizesOf(enlargedMosaic, [2, 3, 4, 5, 7]);
  expect(sizes).toEqual([8, 16, 32, 128].map((side) => ({ side, leaves: sizes[0].leaves })));
});

test('the finer mosaics keep their size, and each has about four times the leaves of the last', async () => {
  const sizes = await sizesOf(finerMosaics, [3, 4, 5, 6, 12]);
  expect(sizes.map(({ side }) => side)).toEqual([64, 64, 64, 64]);
  expect(sizes.map(({ leaves }) => Math.round(Math.log(leaves) / Math.log(4)))).toEqual([3, 4, 5, 6]);
  expect(await sizesOf(finerMosaics, [3, 4, 5, 12])).toEqual([]);
});
