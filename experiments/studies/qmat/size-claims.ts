// What Samet (1985) says about the QMAT itself.

import { exact, formatEstimate, formatNumber, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Point } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Judgement } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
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
  spreadRatio,
} from './measures.ts';

const neverLarger: StudyClaim<N> = {
  id: 'qmat-never-larger',
  kind: 'identity',
  source: 'Section 1',
  statement: 'The QMAT never has more nodes than the quadtree',
  paperValue: 'at most 1×',
  paperRange: { max: 1 },
  rule: prose`On every image and level of the run, the QMAT’s nodes divided by the quadtree’s are at most 1. This is
    true by construction: the QMAT is the quadtree with some leaves whitened and merged.`,
  unit: '× the quadtree’s nodes, at most',
  judge(data) {
    const shares = everywhere(data, NODE_SHARE);
    const measured = exact(shares[0].value);
    return {
      measured,
      verdict: within(measured, { max: 1 }),
      finding: prose`Over ${shares.length} cases the QMAT has from ${formatNumber(shares[shares.length - 1].value)} to
        ${formatEstimate(measured)} times the quadtree’s nodes.`,
    };
  },
  evidence: (data) => `The share is largest on ${nameOf(everywhere(data, NODE_SHARE)[0])}.`,
};

function judgeSmaller(data: Data, scope: Scope<N>, share: Measure<N> = NODE_SHARE): Judgement {
  const typical = data.estimate(share, scope);
  const images = data.points(share, scope);
  const smaller = images.filter(({ value }) => value < 1).length;
  const measured = exact((100 * smaller) / images.length);
  return {
    measured,
    verdict: within(measured, { min: 50 }),
    finding: prose`The QMAT has fewer nodes than the quadtree on ${smaller} of ${images.length} images. Typically it
      keeps ${formatNumber(100 * typical.value)} % of them.`,
  };
}

const oftenSmaller: StudyClaim<N> = {
  id: 'qmat-often-smaller',
  kind: 'measurement',
  source: 'Section 1',
  statement: 'The QMAT is often more compact than the quadtree',
  paperValue: 'often',
  paperRange: { min: 50, max: 100 },
  rule: prose`The QMAT has fewer nodes on at least half of the natural images at the highest level. Nodes are the
    measure, because the paper gives both trees the same record.`,
  unit: '% of the images',
  judge: (data) => judgeSmaller(data, HIGHEST),
  choices: [
    {
      name: 'bytes, where only the QMAT’s nodes hold a distance (12 against 8)',
      judge: (data) => judgeSmaller(data, HIGHEST, { ...NODE_SHARE, scale: 12 / 8 }),
    },
    { name: 'images of 64×64 pixels', judge: (data) => judgeSmaller(data, { ...NATURAL, level: 6 }) },
    { name: 'generated images', judge: (data) => judgeSmaller(data, { ...GENERATED, level: 'highest' }) },
  ],
};

function judgeSpread(data: Data, scope: Scope<N>, kind: 'Deviation' | 'Variation'): Omit<Judgement, 'finding'> {
  const measured = data.estimate(spreadRatio(kind), scope);
  return { measured, verdict: measured.value < 1 ? 'reproduced' : 'not reproduced' };
}

const lessSensitiveToShift: StudyClaim<N> = {
  id: 'qmat-shift',
  kind: 'measurement',
  source: 'Section 1',
  statement: 'The QMAT’s size varies less than the quadtree’s when the image is shifted',
  paperValue: 'under 1×',
  paperRange: { max: 1 },
  rule: prose`Each natural image is placed on a white ground in ${SHIFTS.length} positions. The standard deviation of
    the QMAT’s nodes is below that of the quadtree’s, in the geometric mean over the images at the highest level
    shifted.`,
  unit: '× the quadtree’s standard deviation',
  judge(data) {
    const judged = judgeSpread(data, HIGHEST, 'Deviation');
    const images = data.points(spreadRatio('Deviation'), HIGHEST);
    return {
      ...judged,
      finding: prose`The QMAT’s size varies ${formatEstimate(judged.measured, '×')} as much as the quadtree’s, and less
        on ${images.filter(({ value }) => value < 1).length} of ${images.length} images.`,
    };
  },
  evidence(data) {
    const [level] = data.levels(HIGHEST, spreadRatio('Deviation'));
    const kept = { ...ofQmat('transform', 'skeletonBlocks'), per: imageFact('blackLeaves') };
    return prose`Only a subsumed block can absorb a shift, and at level ${level} the skeleton keeps
      ${formatNumber(100 * data.estimate(kept, { ...NATURAL, level }).value)} % of the black leaves.`;
  },
  choices: [
    { name: 'the spread relative to each tree’s mean size', judge: (data) => judgeSpread(data, HIGHEST, 'Variation') },
    { name: 'images of 64×64 pixels', judge: (data) => judgeSpread(data, { ...NATURAL, level: 6 }, 'Deviation') },
    { name: 'generated images', judge: (data) => judgeSpread(data, { ...GENERATED, level: 'highest' }, 'Deviation') },
  ],
};

const BOUND_SHARE = ofQmat('transform', 'boundShare');

const boundedDistance: StudyClaim<N> = {
  id: 'qmat-distance-limit',
  kind: 'identity',
  source: 'Section 4',
  statement: 'DIST of a block of side 2ˢ stays below 3·2ˢ⁻¹',
  paperValue: 'under 1×',
  paperRange: { max: 1 },
  rule: prose`On every image and level of the run, each black leaf’s DIST divided by 3·2ˢ⁻¹ is below 1. This is true by
    construction: a leaf’s father holds a white pixel. An all-black image has no finite DIST and is left out.`,
  unit: '× the limit, at most',
  judge(data) {
    const [largest] = everywhere(data, BOUND_SHARE);
    const [atBorder] = everywhere(data, ofQmat('transform', 'borderBoundShare'));
    return {
      measured: exact(largest.value),
      verdict: largest.value < 1 ? 'reproduced' : 'not reproduced',
      finding: prose`The largest DIST is ${largest.value.toFixed(4)} of the limit, on ${nameOf(largest)}. Among leaves
        at the image’s border, beyond which all counts as black, it is ${atBorder.value.toFixed(4)}.`,
    };
  },
  evidence: (data) => `A distance on ${nameOf(everywhere(data, BOUND_SHARE)[0])} is wrong.`,
};

type MinimalNodes = 'minimalNodes' | 'largestFirstNodes' | 'clippedNodes';

const minimalShare = (metric: MinimalNodes): Measure<N> => ({
  ...ofReconstruction(metric, 'qmat-minimal'),
  per: ofQmat('transform', 'qmatNodes'),
});

const FEWER_BLOCKS: Measure<N> = { ...ofReconstruction('skeletonBlocks', 'qmat-minimal'), per: BLOCKS };

function judgeSameSize(shares: readonly Point[]): Judgement {
  if (shares.length === 0) throw new NotMeasured('it needs the minimal skeleton beside the QMAT');
  const smaller = shares.filter(({ value }) => value < 1).sort((a, b) => a.value - b.value);
  const measured = exact(smaller[0]?.value ?? 1);
  const least = smaller[0]
    ? `, at most by ${formatNumber(100 * (1 - measured.value))} %, on ${nameOf(smaller[0])}`
    : '';
  return {
    measured,
    verdict: within(measured, { min: 1 }),
    finding: `The minimal skeleton’s tree is smaller in ${smaller.length} of ${shares.length} cases${least}.`,
  };
}

const sameSize: StudyClaim<N> = {
  id: 'qmat-minimal-same-size',
  kind: 'measurement',
  source: 'Section 6',
  statement: 'The minimal skeleton of property (3′) gives a tree of the same size',
  paperValue: '1×',
  paperRange: { min: 1, max: 1 },
  rule: prose`Blocks whose squares the others cover are dropped from the skeleton, smallest first. On every image and
    level where that is done, the tree of the remaining blocks has as many nodes as the QMAT. The paper says this of
    all images, so one was searched for that would refute it.`,
  unit: '× the QMAT’s nodes, at least',
  judge: (data) => judgeSameSize(everywhere(data, minimalShare('minimalNodes'))),
  evidence(data) {
    const kept = everywhere(data, FEWER_BLOCKS);
    return prose`Where a dropped block was the last black one under its father, four white sons merge, as they do
      wherever the QMAT drops a leaf. The minimal skeleton has fewer blocks in
      ${kept.filter(({ value }) => value < 1).length} of ${kept.length} cases.`;
  },
  choices: [
    {
      name: 'the largest blocks dropped first',
      judge: (data) => judgeSameSize(everywhere(data, minimalShare('largestFirstNodes'))),
    },
    {
      name: 'squares clipped to the image',
      judge: (data) => judgeSameSize(everywhere(data, minimalShare('clippedNodes'))),
    },
    {
      name: 'the natural images alone',
      judge: (data) => judgeSameSize(data.points(minimalShare('minimalNodes'), NATURAL)),
    },
  ],
};

export const SIZE_CLAIMS: readonly StudyClaim<N>[] = [
  oftenSmaller,
  lessSensitiveToShift,
  sameSize,
  neverLarger,
  boundedDistance,
];

export function minimalSkeletonCost(data: Data): string {
  const steps = { ...ofReconstruction('steps', 'qmat-minimal'), per: ofReconstruction('steps') };
  return prose`On the natural images a minimal skeleton keeps
    ${formatNumber(100 * data.estimate(FEWER_BLOCKS, NATURAL).value)} % of the skeleton’s blocks. Reconstruction from it
    takes ${formatEstimate(data.estimate(steps, NATURAL), '×')} the steps, since it needs a pass that merges nodes.`;
}
