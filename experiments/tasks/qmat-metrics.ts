// The exact metrics that the skeleton task and its contenders record.

import type { PointerTree } from '../../algorithms/pointer/tree.ts';
import { type Qmat, qmatBlocks, type SkeletonBlock } from '../../algorithms/qmat/index.ts';
import type { Tally, Visits } from '../../algorithms/qmat/visits.ts';
import type { Metrics } from '../framework/task.ts';

export const METRICS = [
  ...([
    'quadtreeNodes',
    'quadtreeDeviation',
    'quadtreeVariation',
    'qmatNodes',
    'qmatDeviation',
    'qmatVariation',
  ] as const),
  ...([
    'skeletonBlocks',
    'boundShare',
    'borderBoundShare',
    'sideVisits',
    'cornerVisits',
    'longestSearch',
    'links',
  ] as const),
  ...(['searchMean', 'sideSearchMean', 'cornerSearchMean', 'everyBlockSearchMean'] as const),
  ...(['minimalNodes', 'largestFirstNodes', 'clippedNodes'] as const),
];
export type QmatMetric = (typeof METRICS)[number];

export const count = (value: number, unit: string): Metrics[string] => ({ value, unit });

export const nodesOf = (tree: PointerTree): number => tree.children.length - 3;

/** From the searches that reconstruction makes, and from those of every block. A mean of no searches is left out. */
export function visitMetrics({ sides, corners }: Visits, everyBlock: Visits): Metrics {
  const mean = (name: QmatMetric, first: Tally, second: Tally = first): Metrics =>
    first.searches > 0
      ? { [name]: count((first.visits + second.visits) / (first.searches + second.searches), 'nodes') }
      : {};
  return {
    skeletonBlocks: count(everyBlock.sides.searches / 4, 'blocks'),
    sideVisits: count(sides.mostWithPropagation, 'nodes'),
    cornerVisits: count(corners.mostWithPropagation, 'nodes'),
    longestSearch: count(Math.max(everyBlock.sides.longest, everyBlock.corners.longest), 'nodes'),
    ...mean('searchMean', sides, corners),
    ...mean('sideSearchMean', sides),
    ...mean('cornerSearchMean', corners),
    ...mean('everyBlockSearchMean', everyBlock.sides, everyBlock.corners),
  };
}

export const linkMetric = (links: number): Metrics => ({ links: count(links, 'nodes') });

export const blockMetric = (qmat: Qmat): Metrics => ({ skeletonBlocks: count(qmatBlocks(qmat).length, 'blocks') });

/** The sizes of a minimal QMAT, and of those that the two other readings of property (3′) give. */
export function minimalMetrics(minimal: Qmat, largestFirst: Qmat, clipped: Qmat): Metrics {
  return {
    ...blockMetric(minimal),
    minimalNodes: count(nodesOf(minimal), 'nodes'),
    largestFirstNodes: count(nodesOf(largestFirst), 'nodes'),
    clippedNodes: count(nodesOf(clipped), 'nodes'),
  };
}

/** DIST as a share of 3·2^(s−1), over all black leaves and those at the image's border. A black root has none. */
export function boundMetrics(leaves: readonly SkeletonBlock[], side: number): Metrics {
  const finite = leaves.filter(({ size }) => size < side);
  const atBorder = finite.filter(({ x, y, size }) => Math.min(x, y) === 0 || Math.max(x, y) + size === side);
  const largest = (blocks: readonly SkeletonBlock[]): Metrics[string] => ({
    value: blocks.reduce((most, { size, distance }) => Math.max(most, distance / (1.5 * size)), 0),
    unit: 'ratio',
  });
  return { boundShare: largest(finite), borderBoundShare: largest(atBorder) };
}

export function spread(name: string, sizes: readonly number[]): Metrics {
  const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  const deviation = Math.sqrt(sizes.reduce((sum, size) => sum + (size - mean) ** 2, 0) / (sizes.length - 1));
  return { [`${name}Deviation`]: count(deviation, 'nodes'), [`${name}Variation`]: count(deviation / mean, 'ratio') };
}
