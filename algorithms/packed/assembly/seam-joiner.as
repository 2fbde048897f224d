// Joins the blocks and pieces that touch where leaves meet. O(nodes + contacts).

import { contactsOf } from './bits';
import { walkGrid } from './raster';
import { FALLING_DIAGONAL, RISING_DIAGONAL, walkSeams } from './seams';
import { unite } from './sets';
import { PAST, pieceAt, pieces, reach, tileStrips } from './strips';
import { eastOf, isTile, northOf, southOf, TILE_BYTES, westOf } from './tree';

export function joinSeams(root: i32): void {
  // Sizes make no difference to what touches.
  walkSeams<SeamJoiner>(root, 0);
}

export function joinGrid(): void {
  walkGrid<SeamJoiner>();
}

@inline function stripsOf(tile: i32): usize {
  return tileStrips + (tile >> 2) * TILE_BYTES;
}

/** Where a side's pixel of the lowest contact is. Where runs touch by a corner, one of them ended a pixel earlier. */
@inline function nearestBlack(side: i32, contacts: i32): i32 {
  return ctz(contacts) - i32((side & contacts & -contacts) === 0);
}

/** The set of a leaf's black pixel. */
@inline function setAt(leaf: i32, x: i32, y: i32): usize {
  if (!isTile(leaf)) return load<usize>(pieces + (leaf & ~3));
  return load<usize>(pieceAt(stripsOf(leaf) + 4 * (y >> 1), x));
}

@unmanaged class SeamJoiner {
  @inline block(_size: i32): void {}

  @inline across(west: i32, east: i32, _length: i32): void {
    const near = eastOf(west);
    const far = westOf(east);
    if (isTile(west) && isTile(east)) {
      const wests = stripsOf(west);
      const easts = stripsOf(east);
      for (let rest = contactsOf(near, far, reach); rest !== 0; rest &= rest - 1) {
        const last = load<usize>(wests + 4 * (nearestBlack(near, rest) >> 1), PAST) - 4;
        unite(load<usize>(last), load<usize>(pieceAt(easts + 4 * (nearestBlack(far, rest) >> 1), 0)));
      }
      return;
    }
    for (let rest = contactsOf(near, far, reach); rest !== 0; rest &= rest - 1) {
      unite(setAt(west, 31, nearestBlack(near, rest)), setAt(east, 0, nearestBlack(far, rest)));
    }
  }

  @inline down(north: i32, south: i32, _length: i32): void {
    const near = southOf(north);
    const far = northOf(south);
    if (isTile(north) && isTile(south)) {
      const above = stripsOf(north) + 60;
      const below = stripsOf(south);
      for (let rest = contactsOf(near, far, reach); rest !== 0; rest &= rest - 1) {
        const upper = pieceAt(above, nearestBlack(near, rest));
        unite(load<usize>(upper), load<usize>(pieceAt(below, nearestBlack(far, rest))));
      }
      return;
    }
    for (let rest = contactsOf(near, far, reach); rest !== 0; rest &= rest - 1) {
      unite(setAt(north, nearestBlack(near, rest), 31), setAt(south, nearestBlack(far, rest), 0));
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
