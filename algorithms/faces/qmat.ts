// Distances, the skeleton and the quadtree medial axis transform of a pointer quadtree.

export {
  buildQmat as build,
  qmatBlocks as blocks,
  qmatToQuadtree as toQuadtree,
  quadtreeDistances as distances,
  quadtreeSkeleton as skeleton,
  quadtreeSkeletonSize as skeletonSize,
} from './checked/index.ts';
