// The threaded linear hierarchical quadtree.

export {
  buildTlhqt as build,
  buildTlhqtFromRows as buildFromRows,
  labelTlhqt as label,
  paintLhqt as paint,
  tlhqtEuler as euler,
  tlhqtPerimeter as perimeter,
} from './checked/index.ts';
