// Schrack’s neighbours on a table of location codes.

export {
  buildLeafTable as build,
  leafListBlock as block,
  leafTableLocate as locate,
  schrackNeighbor as neighbor,
  schrackSideLeaves as sideLeaves,
} from './checked/index.ts';
