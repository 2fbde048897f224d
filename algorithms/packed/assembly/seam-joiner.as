// Joins the blocks and pieces that touch where leaves meet. O(nodes + contacts).

import { contactsOf } from './bits';
import { walkGrid } from './raster';
import { FALLING_DIAGONAL, RISING_DIAGONAL, walkSeams } from './seams';
import { unite } from './sets';
import { ENDS, PAST, pieceAt, pieces, reach, tileStrips } from './strips';
import { eastOf, isTile, northOf, southOf, TILE_BYTES, westOf, WHITE } from './tree';

export function joinSeams(root: i32, size: i32): void {
  walkSeams<SeamJoiner>(root, size);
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

// Seams with a block on one side are few, so they stay out of line.

function joinBlockAcross(west: i32, east: i32): void {
  const near = eastOf(west);
  const far = westOf(east);
  for (let rest = contactsOf(near, far, reach); rest !== 0; rest &= rest - 1) {
    unite(setAt(west, 31, nearestBlack(near, rest)), setAt(east, 0, nearestBlack(far, rest)));
  }
}

function joinBlockDown(north: i32, south: i32): void {
  const near = southOf(north);
  const far = northOf(south);
  for (let rest = contactsOf(near, far, reach); rest !== 0; rest &= rest - 1) {
    unite(setAt(north, nearestBlack(near, rest), 31), setAt(south, nearestBlack(far, rest), 0));
  }
}

/** The top row of the strip that has the side's last black pixel among the rows `upTo`. */
@inline function lastStrip(side: i32, upTo: i32): usize {
  return (clz(side & upTo) & 30) ^ 30;
}

@unmanaged class SeamJoiner {
  @inline block(_size: i32): void {}

  @inline across(west: i32, east: i32, _length: i32): void {
    // TILE has both bits of a kind, so this asks whether both are tiles.
    if (!isTile(west & east)) {
      if (min(west, east) !== WHITE) joinBlockAcross(west, east);
      return;
    }
    const near = eastOf(west);
    const far = westOf(east);
    let rest = contactsOf(near, far, reach);
    if (rest === 0) return;
    const wests = stripsOf(west);
    const easts = stripsOf(east);
    do {
      const upTo = rest ^ (rest - 1);
      const last = load<usize>(wests + 2 * lastStrip(near, upTo), PAST) - 4;
      unite(load<usize>(last), load<usize>(pieceAt(easts + 2 * lastStrip(far, upTo), 0)));
    } while ((rest &= rest - 1) !== 0);
  }

  @inline down(north: i32, south: i32, _length: i32): void {
    if (!isTile(north & south)) {
      if (min(north, south) !== WHITE) joinBlockDown(north, south);
      return;
    }
    const above = southOf(north);
    const top = northOf(south);
    const touching = (top & above) | (((top & (above >>> 1)) | (above & (top >>> 1))) & -reach);
    if (touching === 0) return;
    const endsAbove = load<i32>(stripsOf(north), ENDS + 60);
    const ends = load<i32>(stripsOf(south), ENDS);
    const pastAbove = load<usize>(stripsOf(north), PAST + 60);
    const past = load<usize>(stripsOf(south), PAST);
    // The first contact after each end of a piece, on either side.
    const starts = ((ends | endsAbove) << 1) | 1;
    let rest = touching & (starts | (~touching + (starts & ~touching)));
    do {
      const eastwards = rest | -rest;
      const upper = pastAbove - 4 * popcnt(endsAbove & eastwards);
      unite(load<usize>(upper), load<usize>(past - 4 * popcnt(ends & eastwards)));
    } while ((rest &= rest - 1) !== 0);
  }

  @inline wantsCorners(): bool {
    return reach !== 0;
  }

  @inline corner(blacks: i32, northWest: i32, northEast: i32, southWest: i32, southEast: i32): void {
    if (blacks === FALLING_DIAGONAL) unite(setAt(northWest, 31, 31), setAt(southEast, 0, 0));
    else if (blacks === RISING_DIAGONAL) unite(setAt(northEast, 0, 31), setAt(southWest, 31, 0));
  }
}
