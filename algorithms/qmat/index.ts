export { buildQmat, type Qmat, qmatBlocks } from './qmat.ts';
export { qmatToQuadtree } from './reconstruct.ts';
export { quadtreeDistances, quadtreeSkeleton, quadtreeSkeletonSize, type SkeletonBlock } from './skeleton.ts';
