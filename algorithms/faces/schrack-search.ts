// Schrack’s neighbours by binary search in a list of leaves.

export {
  buildLeafList as build,
  leafListBlock as block,
  leafListLocate as locate,
  schrackSearchNeighbor as neighbor,
  schrackSearchSideLeaves as sideLeaves,
} from './checked/index.ts';
