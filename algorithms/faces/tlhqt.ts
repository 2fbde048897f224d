// The threaded linear hierarchical quadtree.

export { paintLhqt as paint } from '../lhqt/index.ts';
export {
  buildTlhqt as build,
  buildTlhqtFromRows as buildFromRows,
  labelTlhqt as label,
  tlhqtEuler as euler,
  tlhqtPerimeter as perimeter,
} from '../tlhqt/index.ts';
