// The quadtree with location codes and level differences.

export { buildQtlcld as build, qtlcldNeighbor as neighbor, qtlcldSideLeaves as sideLeaves } from '../qtlcld/index.ts';
export { leafListBlock as block, leafTableLocate as locate } from '../schrack/index.ts';
