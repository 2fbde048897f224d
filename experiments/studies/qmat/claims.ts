import { exact, formatEstimate, formatNumber, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Measurements, Point } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Claim } from '../../framework/experiment.ts';
import { FLAT, imageFact, within } from '../../framework/rules.ts';
import { SHIFTS } from '../../tasks/qmat.ts';

export const NATURAL: Scope = { dataset: 'natural' };
export const GENERATED: Scope = { dataset: 'generated' };
export const WORST_CASE: Scope = { dataset: 'qmat-worst-case' };
const HIGHEST: Scope = { ...NATURAL, level: 'highest' };

export const ofQmat = (operation: string, metric: string): Measure => ({ algorithm: 'qmat', operation, metric });

export const perLeaf = (operation: string, metric: string): Measure => ({
  ...ofQmat(operation, metric),
  per: imageFact('leaves'),
});

export const NODE_SHARE: Measure = { ...ofQmat('transform', 'qmatNodes'), per: { metric: 'quadtreeNodes' } };

/** The QMAT's spread over the shifts as a multiple of the quadtree's, in nodes or relative to the mean size. */
export const spreadRatio = (kind: 'Deviation' | 'Variation'): Measure => ({
  ...ofQmat('shift', `qmat${kind}`),
  per: { metric: `quadtree${kind}` },
});

/** The measure on every case of the run, largest first. */
function everywhere(data: Measurements, measure: Measure): Point[] {
  const points = [NATURAL, GENERATED, WORST_CASE].flatMap((scope) => data.points(measure, scope));
  if (points.length === 0) throw new NotMeasured(`it needs the ${measure.metric} of qmat in ${measure.operation}`);
  return points.sort((a, b) => b.value - a.value);
}

const nameOf = ({ image, level }: Point): string => `${image} at level ${level}`;

const linearReconstruction: Claim = {
  statement: 'Reconstruction is O(B + W) on average',
  paperValue: 'O(B + W)',
  rule: `On the natural images, array accesses per leaf of the quadtree grow by at most ${FLAT}× from the lowest level to the highest, three or more apart.`,
  unit: '× growth in accesses per leaf',
  judge(data) {
    const measure = perLeaf('reconstruct', 'accesses');
    const { from, to, ...measured } = data.growth(measure, NATURAL);
    const at = (level: number): string => formatEstimate(data.estimate(measure, { ...NATURAL, level }));
    return {
      measured,
      verdict: within(measured, { max: FLAT }),
      finding: `Reconstruction makes ${at(from)} array accesses per leaf at level ${from} and ${at(to)} at level ${to}.`,
    };
  },
  evidence(data) {
    const growth = data.growth(NODE_SHARE, NATURAL);
    return `Nodes that the QMAT lacks cost more to restore than nodes that it keeps. Its share of the quadtree’s nodes changes by ${formatEstimate(growth, '×')} from level ${growth.from} to ${growth.to}.`;
  },
};

const neverLarger: Claim = {
  statement: 'The QMAT never has more nodes than the quadtree',
  paperValue: 'at most 1×',
  rule: 'On every image and level of the run, the QMAT’s nodes divided by the quadtree’s are at most 1.',
  unit: '× the quadtree’s nodes, at most',
  judge(data) {
    const shares = everywhere(data, NODE_SHARE);
    const measured = exact(shares[0].value);
    return {
      measured,
      verdict: within(measured, { max: 1 }),
      finding: `Over ${shares.length} cases the QMAT has from ${formatNumber(shares[shares.length - 1].value)} to ${formatEstimate(measured)} times the quadtree’s nodes.`,
    };
  },
  evidence: (data) => `The share is largest on ${nameOf(everywhere(data, NODE_SHARE)[0])}.`,
};

const lessSensitiveToShift: Claim = {
  statement: 'The QMAT’s size varies less than the quadtree’s when the image is shifted',
  paperValue: 'under 1×',
  rule: `Each natural image is placed on a white ground in ${SHIFTS.length} positions. The standard deviation of the QMAT’s nodes is below that of the quadtree’s, in the geometric mean over the images at the highest level shifted.`,
  unit: '× the quadtree’s standard deviation',
  judge(data) {
    const measured = data.estimate(spreadRatio('Deviation'), HIGHEST);
    const images = data.points(spreadRatio('Deviation'), HIGHEST);
    return {
      measured,
      verdict: measured.value < 1 ? 'reproduced' : 'not reproduced',
      finding: `The QMAT’s size varies ${formatEstimate(measured, '×')} as much as the quadtree’s, and less on ${images.filter(({ value }) => value < 1).length} of ${images.length} images. Relative to each tree’s own mean size, it varies ${formatEstimate(data.estimate(spreadRatio('Variation'), HIGHEST), '×')} as much.`,
    };
  },
  evidence(data) {
    const [level] = data.levels(HIGHEST, spreadRatio('Deviation'));
    const kept = { ...ofQmat('transform', 'skeletonBlocks'), per: imageFact('blackLeaves') };
    return `Only a subsumed block can absorb a shift, and at level ${level} the skeleton keeps ${formatNumber(100 * data.estimate(kept, { ...NATURAL, level }).value)} % of the black leaves.`;
  },
};

const BOUND_SHARE = ofQmat('transform', 'boundShare');

const boundedDistance: Claim = {
  statement: 'DIST of a block of side 2ˢ stays below 3·2ˢ⁻¹',
  paperValue: 'under 1×',
  rule: 'On every image and level of the run, each black leaf’s DIST divided by 3·2ˢ⁻¹ is below 1, leaves at the border included. An all-black image has no finite DIST and is left out.',
  unit: '× the bound, at most',
  judge(data) {
    const [largest] = everywhere(data, BOUND_SHARE);
    const [atBorder] = everywhere(data, ofQmat('transform', 'borderBoundShare'));
    return {
      measured: exact(largest.value),
      verdict: largest.value < 1 ? 'reproduced' : 'not reproduced',
      finding: `The largest DIST is ${largest.value.toFixed(4)} of the bound, on ${nameOf(largest)}. Among leaves at the image’s border, beyond which all counts as black, it is ${atBorder.value.toFixed(4)}.`,
    };
  },
  evidence: (data) =>
    `A black leaf’s gray father holds a white pixel within the bound, so ${nameOf(everywhere(data, BOUND_SHARE)[0])} points to a wrong distance.`,
};

export const QMAT_CLAIMS: readonly Claim[] = [linearReconstruction, neverLarger, lessSensitiveToShift, boundedDistance];

function forwardCost(data: Measurements): string {
  const measure = perLeaf('transform', 'accesses');
  const growth = data.growth(measure, NATURAL);
  return `The forward transform makes ${formatEstimate(data.estimate(measure, HIGHEST))} array accesses per leaf at level ${growth.to}, which is ${formatEstimate(growth, '×')} as many as at level ${growth.from}.`;
}

function typicalSize(data: Measurements): string {
  const share = (scope: Scope): string =>
    formatNumber(100 * data.estimate(NODE_SHARE, { ...scope, level: 'highest' }).value);
  return `At the highest level the QMAT keeps ${share(NATURAL)} % of the quadtree’s nodes on the natural images, and ${share(GENERATED)} % on the generated ones. Each of its nodes also holds a distance.`;
}

export const QMAT_FINDINGS: readonly ((data: Measurements) => string)[] = [forwardCost, typicalSize];
