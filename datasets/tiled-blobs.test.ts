import { expect, it } from 'vitest';
import { buildLeafSequence, countBlackLeaves } from '../algorithms/core/leaf-sequence.ts';
import type { Dataset } from './dataset.ts';
import { crowdingImages, spreadingImages } from './tiled-blobs.ts';

async function blackLeaves(dataset: Dataset, seed: number) {
  const images = await dataset.images({ levels: [6, 7, 8, 9], seed, preset: 'quick' });
  const counts = images.map(async (image) => countBlackLeaves(buildLeafSequence(await image.load())));
  return { levels: images.map(({ level }) => level), counts: await Promise.all(counts) };
}

it.each([1, 2])('keeps B while the size rises, with seed %i', async (seed) => {
  const { levels, counts } = await blackLeaves(spreadingImages, seed);
  expect(levels).toEqual([7, 8, 9]);
  expect(counts[0]).toBeGreaterThan(2000);
  expect(counts).toEqual([counts[0], counts[0], counts[0]]);
});

it.each([1, 2])('about doubles B from image to image of one size, with seed %i', async (seed) => {
  const { levels, counts } = await blackLeaves(crowdingImages, seed);
  expect(levels).toEqual([8, 8, 8, 8, 8]);
  expect(counts.slice(1).map((count, before) => Math.round(count / counts[before]))).toEqual([2, 2, 2, 2]);
});
