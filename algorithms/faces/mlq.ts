// The modified linear quadtree.

export {
  buildMlq as build,
  mlqBlock as block,
  mlqColor as colorAt,
  mlqComplement as complement,
  mlqDifference as difference,
  mlqFromBits as fromBits,
  mlqFromGargantini as fromGargantini,
  mlqFromPairs as fromPairs,
  mlqIntersection as intersection,
  mlqLocate as locate,
  mlqNeighbor as neighbor,
  mlqSideLeaves as sideLeaves,
  mlqToBitmap as toBitmap,
  mlqToBits as toBits,
  mlqToGargantini as toGargantini,
  mlqToGargantiniBits as toGargantiniBits,
  mlqToPairs as toPairs,
  mlqUnion as union,
} from './checked/index.ts';
