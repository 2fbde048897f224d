// A pointer quadtree with a link to the neighbour on each side.

export {
  buildRopedTree as build,
  forEachPointerLeaf as forEachLeaf,
  pointerBlock as block,
  pointerColor as color,
  pointerLocate as locate,
  pointerTreeToBitmap as toBitmap,
  ropeNeighbor as neighbor,
  ropeSideLeaves as sideLeaves,
} from './checked/index.ts';
