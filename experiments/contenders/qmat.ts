import { buildPointerTree, type PointerTree } from '../../algorithms/pointer/tree.ts';
import { buildQmat, type Qmat, qmatBlocks, qmatToQuadtree, quadtreeDistances } from '../../algorithms/qmat/index.ts';
import { COLORS } from '../framework/palette.ts';
import type { SkeletonContender } from '../tasks/qmat.ts';

export const qmat: SkeletonContender<PointerTree, Qmat> = {
  id: 'qmat',
  task: 'qmat',
  title: 'Samet’s quadtree medial axis transform',
  color: COLORS.green,
  memory: ({ pixels, blackLeaves, whiteLeaves }) => 8 * pixels + 150 * (blackLeaves + whiteLeaves),
  build: buildPointerTree,
  transform: buildQmat,
  blocks: qmatBlocks,
  nodes: ({ children }) => children.length - 3,
  reconstruct: qmatToQuadtree,
  distances: (tree) => qmatBlocks({ ...tree, distances: quadtreeDistances(tree) }),
};
