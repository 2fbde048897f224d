import { buildPacked, type PackedTree, packedToBitmap } from '../../algorithms/packed/index.ts';
import {
  packedFillHoles,
  packedFromBytes,
  packedOutlines,
  packedRegions,
  packedSieve,
  packedToBytes,
} from '../../algorithms/packed/regions/index.ts';
import { COLORS } from '../framework/palette.ts';
import type { RegionsContender } from '../tasks/regions.ts';

export const packedOnRegions: RegionsContender<PackedTree, 'packed'> = {
  id: 'packed',
  task: 'regions',
  title: 'Packed quadtree: uniform blocks, and mixed tiles of 32×32 bits',
  color: COLORS.vermilion,
  build: (bitmap) => buildPacked(bitmap),
  table: packedRegions,
  sieve: packedSieve,
  fillHoles: packedFillHoles,
  outlines: packedOutlines,
  toBytes: packedToBytes,
  fromBytes: packedFromBytes,
  toBitmap: packedToBitmap,
};
