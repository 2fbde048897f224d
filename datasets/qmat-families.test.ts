import { expect, test } from 'vitest';
import { BlockOracle } from '../experiments/oracles/blocks.ts';
import type { Dataset } from './dataset.ts';
import { qmatFilling, qmatScaled } from './qmat-families.ts';

async function blackLeaves(dataset: Dataset, levels: number[], name?: string) {
  const images = await dataset.images({ levels, seed: 1, preset: 'quick' });
  const chosen = images.filter((image) => name === undefined || image.name === name);
  return Promise.all(chosen.map(async ({ load }) => new BlockOracle(await load()).leafCounts().blackLeaves));
}

const steps = (counts: number[]) => counts.slice(1).map((count, at) => count / counts[at]);

test('enlarged rectangles keep their leaves, while redrawn ones and added ones gain more', async () => {
  expect(steps(await blackLeaves(qmatScaled, [4, 5, 6, 8], 'enlarged'))).toEqual([1, 1]);
  expect(Math.min(...steps(await blackLeaves(qmatScaled, [6, 7, 8], 'redrawn')))).toBeGreaterThan(1.5);
  const added = steps(await blackLeaves(qmatFilling, [8]));
  expect(added).toHaveLength(4);
  expect(Math.min(...added)).toBeGreaterThan(1.5);
});
