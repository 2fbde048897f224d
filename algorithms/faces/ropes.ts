// A pointer quadtree with a link to the neighbour on each side.

export {
  forEachPointerLeaf as forEachLeaf,
  pointerBlock as block,
  pointerColor as color,
  pointerLocate as locate,
  pointerTreeToBitmap as toBitmap,
} from '../pointer/index.ts';
export { buildRopedTree as build, ropeNeighbor as neighbor, ropeSideLeaves as sideLeaves } from '../ropes/index.ts';
