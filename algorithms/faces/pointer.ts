// The pointer quadtree, with Samet’s walk to a neighbour.

export {
  buildPointerTree as build,
  forEachPointerLeaf as forEachLeaf,
  pointerBlock as block,
  pointerColor as color,
  pointerLocate as locate,
  pointerNeighbor as neighbor,
  pointerSideLeaves as sideLeaves,
  pointerTreeToBitmap as toBitmap,
} from '../pointer/index.ts';
export {
  labelPointerTree as label,
  paintPointerTree as paint,
  pointerGeometry as geometry,
  pointerPerimeter as perimeter,
} from '../pointer-labeling/index.ts';
