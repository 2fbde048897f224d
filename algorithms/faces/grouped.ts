// The grouped quadtree: the quickest neighbours.

export {
  buildGroupedTree as build,
  groupedBlock as block,
  groupedColor as color,
  groupedLocate as locate,
  groupedNeighbor as neighbor,
  groupedSideLeaves as sideLeaves,
} from './checked/index.ts';
