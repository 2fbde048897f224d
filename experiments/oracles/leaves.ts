// Counts a classic quadtree's leaves from the pixels alone, sharing no code with the algorithms under test.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';

/** A block's colours as two bits, so that four blocks merge by OR. */
const HAS_WHITE = 1;
const HAS_BLACK = 2;
const MIXED = HAS_WHITE | HAS_BLACK;

export interface LeafCounts {
  readonly area: number;
  readonly blackLeaves: number;
  readonly whiteLeaves: number;
}

/** Merges blocks four at a time, up to the root of the square that pads the image with white. O(pixels). */
export function countLeaves({ width, height, pixels }: Bitmap): LeafCounts {
  let blocks: Uint8Array = new Uint8Array(pixels.length);
  let area = 0;
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const isBlack = (pixels[pixel] + 255) >> 8;
    area += isBlack;
    blocks[pixel] = HAS_WHITE + isBlack;
  }
  // By colours: the children of mixed blocks, and the root.
  const nodes = new Float64Array(MIXED + 1);
  for (let across = width, down = height; across > 1 || down > 1; across = (across + 1) >> 1, down = (down + 1) >> 1) {
    blocks = parentsOf(blocks, across, down, nodes);
  }
  nodes[blocks[0]]++;
  return { area, blackLeaves: nodes[HAS_BLACK], whiteLeaves: nodes[HAS_WHITE] };
}

function parentsOf(blocks: Uint8Array, across: number, down: number, nodes: Float64Array): Uint8Array {
  const parents = new Uint8Array(((across + 1) >> 1) * ((down + 1) >> 1));
  for (let y = 0, parent = 0; y < down; y += 2) {
    const hasSouth = y + 1 < down;
    for (let x = 0, at = y * across; x < across; x += 2, at += 2) {
      const hasEast = x + 1 < across;
      const northWest = blocks[at];
      const northEast = hasEast ? blocks[at + 1] : HAS_WHITE;
      const southWest = hasSouth ? blocks[at + across] : HAS_WHITE;
      const southEast = hasEast && hasSouth ? blocks[at + across + 1] : HAS_WHITE;
      const colors = northWest | northEast | southWest | southEast;
      parents[parent++] = colors;
      if (colors !== MIXED) continue;
      nodes[northWest]++;
      nodes[northEast]++;
      nodes[southWest]++;
      nodes[southEast]++;
    }
  }
  return parents;
}
