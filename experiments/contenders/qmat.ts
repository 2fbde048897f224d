import { buildPointerTree, type PointerTree } from '../../algorithms/pointer/tree.ts';
import { buildQmat, type Qmat, qmatBlocks, qmatToQuadtree, quadtreeDistances } from '../../algorithms/qmat/index.ts';
import { buildMinimalQmat, mergeBlackSons } from '../../algorithms/qmat/minimal.ts';
import { reconstructBottomUp } from '../../algorithms/qmat/reconstruct.ts';
import { EditableRecords, type QmatRecords, qmatToRecords } from '../../algorithms/qmat/records.ts';
import { reconstructTopDown, reconstructTopDownLazily } from '../../algorithms/qmat/top-down.ts';
import { countLinks, countVisits, searchFromEveryNode } from '../../algorithms/qmat/visits.ts';
import { Workspace } from '../../algorithms/qmat/workspace.ts';
import { COLORS } from '../framework/palette.ts';
import type { ImageSize, Metrics } from '../framework/task.ts';
import type { SkeletonContender } from '../tasks/qmat.ts';
import { blockMetric, linkMetric, minimalMetrics, nodesOf, visitMetrics } from '../tasks/qmat-metrics.ts';

const shared = {
  task: 'qmat',
  memory: ({ pixels, blackLeaves, whiteLeaves }: ImageSize): number => 8 * pixels + 150 * (blackLeaves + whiteLeaves),
  build: buildPointerTree,
} as const;

const tuned: SkeletonContender<PointerTree, Qmat, 'qmat'> = {
  ...shared,
  id: 'qmat',
  title: 'Samet’s quadtree medial axis transform, on the tuned pointer tree',
  color: COLORS.green,
  transform: buildQmat,
  blocks: qmatBlocks,
  nodes: nodesOf,
  reconstruct: qmatToQuadtree,
  facts: (_, qmat) => blockMetric(qmat),
  distances: (tree) => qmatBlocks({ ...tree, distances: quadtreeDistances(tree) }),
};

const tunedTopDown: SkeletonContender<PointerTree, Qmat, 'qmat-top-down-tuned'> = {
  ...shared,
  id: 'qmat-top-down-tuned',
  title: 'Reconstruction with a vector of eight neighbours, on the tuned pointer tree',
  color: COLORS.sky,
  transform: buildQmat,
  reconstruct(qmat) {
    const tree = new Workspace(qmat);
    reconstructTopDown(tree);
    return tree.toTree();
  },
};

interface Rehearsed {
  readonly records: QmatRecords;
  readonly room: number;
}

/**
 * The paper takes nodes from a heap, one at a time. A rehearsal finds how many, so that neither the time nor the bytes
 * of a run depend on where a growing array happens to double.
 */
function inRecords(
  qmatOf: (tree: PointerTree) => Qmat,
  overwrite: (tree: EditableRecords) => void,
): Pick<SkeletonContender<PointerTree, Rehearsed>, 'transform' | 'reconstruct' | 'reconstructInPlace'> {
  const run = (records: QmatRecords, room?: number): EditableRecords => {
    const tree = new EditableRecords(records, room);
    overwrite(tree);
    return tree;
  };
  return {
    transform(tree) {
      const records = qmatToRecords(qmatOf(tree));
      return { records, room: run(records).roomUsed() };
    },
    reconstruct: ({ records, room }) => run(records, room).toTree(),
    reconstructInPlace: ({ records, room }) => run(records, room).nodeCount(),
  };
}

const published: SkeletonContender<PointerTree, Rehearsed, 'qmat-records'> = {
  ...shared,
  ...inRecords(buildQmat, reconstructBottomUp),
  id: 'qmat-records',
  title: 'Reconstruction as published: in place, in records of seven fields',
  color: COLORS.vermilion,
  search: ({ records }, note) => searchFromEveryNode(records, note),
  facts: (_, { records }) => ({
    ...visitMetrics(countVisits(records), countVisits(records, true)),
    ...linkMetric(countLinks(records, reconstructBottomUp)),
  }),
};

const topDown: SkeletonContender<PointerTree, Rehearsed, 'qmat-top-down'> = {
  ...shared,
  ...inRecords(buildQmat, reconstructTopDown),
  id: 'qmat-top-down',
  title: 'Reconstruction with a vector of eight neighbours, in the published records',
  color: COLORS.blue,
  facts: (_, { records }) => linkMetric(countLinks(records, reconstructTopDown)),
};

const lazyTopDown: SkeletonContender<PointerTree, Rehearsed, 'qmat-top-down-lazy'> = {
  ...shared,
  ...inRecords(buildQmat, reconstructTopDownLazily),
  id: 'qmat-top-down-lazy',
  title: 'Reconstruction with a vector of eight neighbours that is filled on first use, in the published records',
  color: COLORS.orange,
  facts: (_, { records }) => linkMetric(countLinks(records, reconstructTopDownLazily)),
};

const minimal: SkeletonContender<PointerTree, Rehearsed, 'qmat-minimal'> = {
  ...shared,
  ...inRecords(buildMinimalQmat, (tree) => {
    reconstructBottomUp(tree);
    mergeBlackSons(tree);
  }),
  id: 'qmat-minimal',
  title: 'Reconstruction from a minimal skeleton, with merging, in the published records',
  color: COLORS.pink,
  facts: (tree): Metrics =>
    minimalMetrics(
      buildMinimalQmat(tree),
      buildMinimalQmat(tree, { largestFirst: true }),
      buildMinimalQmat(tree, { clipped: true }),
    ),
};

export const RECONSTRUCTORS = [published, topDown, lazyTopDown, minimal, tuned, tunedTopDown] as const;
