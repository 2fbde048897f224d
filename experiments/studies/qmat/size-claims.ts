// What Samet (1985) says about the QMAT itself.

import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure } from '../../../results/format/outline.ts';
import { defineClaim } from '../../framework/claim.ts';
import { prose } from '../../framework/prose.ts';
import { OFTEN, percentBelowOne } from '../../framework/rules.ts';
import { SHIFTS } from '../../tasks/qmat.ts';
import {
  BLOCKS,
  type Data,
  everywhere,
  GENERATED,
  HIGHEST,
  type N,
  NATURAL,
  NODE_SHARE,
  nameOf,
  ofQmat,
  ofReconstruction,
  SMALL,
  spreadRatio,
} from './measures.ts';

/** Section 5 sets such images aside: for them "the quadtree is the wrong representation". */
const RANDOM_PIXELS = { 'images of random pixels': { scope: { ...GENERATED, level: 'highest' } } } as const;
const SMALL_IMAGES = { 'images of 64×64 pixels': { scope: SMALL } };

/** A node of the tuned tree has 8 bytes, and one of the QMAT a distance of 4 more. */
export const BYTE_SHARE: Measure<N> = { ...NODE_SHARE, scale: 12 / 8 };

const oftenSmaller = defineClaim<N>({
  id: 'qmat-often-smaller',
  source: 'Section 1',
  statement: 'The QMAT is often more compact than the quadtree',
  paperValue: 'often',
  quantity: 'The share of the natural images at the highest level on which the QMAT has fewer nodes',
  because: 'Nodes are the measure, because the paper gives both trees the same record.',
  measure: percentBelowOne(NODE_SHARE),
  scope: HIGHEST,
  bounds: OFTEN,
  unit: '% of the images',
  finding: (amount, data) => prose`The QMAT has fewer nodes than the quadtree on ${amount} of the images. Typically it
    keeps ${formatNumber(100 * data.estimate(NODE_SHARE, HIGHEST).value)} % of them.`,
  readings: SMALL_IMAGES,
  beyond: {
    'bytes, where only the QMAT’s nodes hold a distance (12 against 8)': { measure: percentBelowOne(BYTE_SHARE) },
    ...RANDOM_PIXELS,
  },
});

const lessSensitiveToShift = defineClaim<N>({
  id: 'qmat-shift',
  source: 'Section 1',
  statement: 'The QMAT’s size varies less than the quadtree’s when the image is shifted',
  quantity: prose`Each natural image is placed on a white ground in ${SHIFTS.length} positions. The standard deviation of
    the QMAT’s nodes divided by the quadtree’s, as a geometric mean over the largest images that are shifted,`,
  measure: spreadRatio('Deviation'),
  scope: HIGHEST,
  bounds: { max: 1, strict: true },
  unit: '× the quadtree’s standard deviation',
  finding: (amount) => `The QMAT’s size varies ${amount} as much as the quadtree’s.`,
  readings: { 'the spread relative to each tree’s mean size': { measure: spreadRatio('Variation') }, ...SMALL_IMAGES },
  beyond: RANDOM_PIXELS,
});

const minimalShare = (metric: 'minimalNodes' | 'largestFirstNodes' | 'clippedNodes'): Measure<N> => ({
  ...ofReconstruction(metric, 'qmat-minimal'),
  per: ofQmat('transform', 'qmatNodes'),
  aggregate: 'min',
});
const onEveryCase = (measure: Measure<N>) => ({ measure: (data: Data) => everywhere(data, measure) });

const sameSize = defineClaim<N>({
  id: 'qmat-minimal-same-size',
  source: 'Section 6, a closing remark',
  statement: 'The minimal skeleton of property (3′) gives a tree of the same size',
  quantity: prose`Blocks whose squares the others cover are dropped, smallest first. On every case where that is done,
    the size of the remaining blocks’ tree divided by the QMAT’s`,
  because: 'The paper says this of all images, so one was searched for that would refute it.',
  ...onEveryCase(minimalShare('minimalNodes')),
  scope: NATURAL,
  bounds: { min: 1 },
  paperRange: { min: 1, max: 1 },
  unit: '× the QMAT’s nodes, at least',
  finding(amount, data) {
    const shares = everywhere(data, minimalShare('minimalNodes'));
    return prose`The minimal skeleton’s tree is smaller in ${shares.filter(({ value }) => value < 1).length} of
      ${shares.length} cases. The least is ${amount}, on ${nameOf(shares[shares.length - 1])}.`;
  },
  evidence: (
    data,
  ) => prose`Where a dropped block was the last black one under its father, four white sons merge, as they
    do wherever the QMAT drops a leaf. On natural images that saves at most
    ${formatNumber(100 * (1 - data.estimate(minimalShare('minimalNodes'), NATURAL).value))} % of the nodes.`,
  readings: {
    'the largest blocks dropped first': onEveryCase(minimalShare('largestFirstNodes')),
    'squares clipped to the image': onEveryCase(minimalShare('clippedNodes')),
  },
});

const neverLarger = defineClaim<N>({
  id: 'qmat-never-larger',
  kind: 'identity',
  source: 'Section 1',
  statement: 'The QMAT never has more nodes than the quadtree',
  quantity: 'On every image and level of the run, the number of the QMAT’s nodes divided by the quadtree’s',
  because: 'This is true by construction: the QMAT is the quadtree with some leaves whitened and merged.',
  ...onEveryCase(NODE_SHARE),
  scope: NATURAL,
  bounds: { max: 1 },
  unit: '× the quadtree’s nodes, at most',
});

const boundedDistance = defineClaim<N>({
  id: 'qmat-distance-limit',
  kind: 'identity',
  source: 'Section 4',
  statement: 'DIST of a block of side 2ˢ stays below 3·2ˢ⁻¹',
  quantity: 'On every image and level of the run, each black leaf’s DIST divided by 3·2ˢ⁻¹',
  because: 'This is true by construction: a leaf’s father holds a white pixel. An all-black image has no finite DIST.',
  ...onEveryCase(ofQmat('transform', 'boundShare')),
  scope: NATURAL,
  bounds: { max: 1, strict: true },
  unit: '× the limit, at most',
  finding: (_amount, _data, { value }) => `The largest DIST is ${value.toFixed(4)} of the limit.`,
});

export const SIZE_CLAIMS = [oftenSmaller, lessSensitiveToShift, sameSize, neverLarger, boundedDistance];

export function minimalSkeletonCost(data: Data): string {
  const blocks = { ...ofReconstruction('skeletonBlocks', 'qmat-minimal'), per: BLOCKS };
  const steps = { ...ofReconstruction('steps', 'qmat-minimal'), per: ofReconstruction('steps') };
  return prose`On the natural images a minimal skeleton keeps ${formatNumber(100 * data.estimate(blocks, NATURAL).value)} %
    of the skeleton’s blocks. Reconstruction from it takes ${formatEstimate(data.estimate(steps, NATURAL), '×')} the
    steps, since it needs a pass that merges nodes.`;
}
