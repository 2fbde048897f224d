// Joins the blocks and pieces that touch where leaves meet. O(nodes + contacts).

import { contactsOf } from './bits';
import { walkGrid } from './raster';
import { FALLING_DIAGONAL, RISING_DIAGONAL, walkSeams } from './seams';
import { unite } from './sets';
import { pieceAt, pieces, reach, tileStrips } from './strips';
import { eastOf, isTile, northOf, southOf, TILE_BYTES, westOf } from './tree';

export function joinSeams(root: i32): void {
  // Sizes make no difference to what touches.
  walkSeams<SeamJoiner>(root, 0);
}

export function joinGrid(): void {
  walkGrid<SeamJoiner>();
}

/** The set of a leaf's black pixel. */
@inline function setAt(leaf: i32, x: i32, y: i32): usize {
  if (!isTile(leaf)) return load<usize>(pieces + (leaf & ~3));
  return load<usize>(pieceAt(tileStrips + (leaf >> 2) * TILE_BYTES + 4 * (y >> 1), x));
}

@unmanaged class SeamJoiner {
  @inline block(_size: i32): void {}

  @inline across(west: i32, east: i32, _length: i32): void {
    const near = eastOf(west);
    const far = westOf(east);
    for (let rest = contactsOf(near, far, reach); rest !== 0; rest &= rest - 1) {
      const y = ctz(rest);
      // Where runs touch by a corner, one of them ended a pixel earlier.
      unite(setAt(west, 31, y - (~(near >>> y) & 1)), setAt(east, 0, y - (~(far >>> y) & 1)));
    }
  }

  @inline down(north: i32, south: i32, _length: i32): void {
    const near = southOf(north);
    const far = northOf(south);
    for (let rest = contactsOf(near, far, reach); rest !== 0; rest &= rest - 1) {
      const x = ctz(rest);
      unite(setAt(north, x - (~(near >>> x) & 1), 31), setAt(south, x - (~(far >>> x) & 1), 0));
    }
  }

  @inline wantsCorners(): bool {
    return reach !== 0;
  }

  @inline corner(blacks: i32, northWest: i32, northEast: i32, southWest: i32, southEast: i32): void {
    if (blacks === FALLING_DIAGONAL) unite(setAt(northWest, 31, 31), setAt(southEast, 0, 0));
    else if (blacks === RISING_DIAGONAL) unite(setAt(northEast, 0, 31), setAt(southWest, 31, 0));
  }
}
