// The quadtree with location codes and level differences.

export {
  buildQtlcld as build,
  leafListBlock as block,
  leafTableLocate as locate,
  qtlcldNeighbor as neighbor,
  qtlcldSideLeaves as sideLeaves,
} from './checked/index.ts';
