// The linear hierarchical quadtree.

export {
  buildLhqt as build,
  buildLhqtFromRows as buildFromRows,
  labelLhqt as label,
  lhqtGeometry as geometry,
  lhqtPerimeter as perimeter,
  paintLhqt as paint,
} from './checked/index.ts';
