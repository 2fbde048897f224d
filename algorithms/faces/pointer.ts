// The pointer quadtree, with Samet’s walk to a neighbour.

export {
  buildPointerTree as build,
  forEachPointerLeaf as forEachLeaf,
  labelPointerTree as label,
  paintPointerTree as paint,
  pointerBlock as block,
  pointerColor as color,
  pointerGeometry as geometry,
  pointerLocate as locate,
  pointerNeighbor as neighbor,
  pointerPerimeter as perimeter,
  pointerSideLeaves as sideLeaves,
  pointerTreeToBitmap as toBitmap,
} from './checked/index.ts';
