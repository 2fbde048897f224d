// The linear quadtree of black leaves.

export {
  buildLinearQuadtree as build,
  labelLinear as label,
  linearGeometry as geometry,
  linearPerimeter as perimeter,
  paintLinear as paint,
} from './checked/index.ts';
