// The twin of ../scalar/geometry.ts. O(nodes + 32 × tiles), four rows at a time.

import { contactsOf, contactsOfFour, rowsAbove, runStartsOfFour, sumBytesByLane, sumLanes } from './bits';
import { walkGrid } from './raster';
import { ALL_FOUR, FALLING_DIAGONAL, RISING_DIAGONAL, walkSeams } from './seams';
import { eastOf, keepOuterRows, northOf, southOf, TILE_BYTES, westOf } from './tree';

// The largest trees need more than 32 bits.
let halfPerimeter: i64 = 0;
let euler: i64 = 0;
let reach = 0;

/** Adds half the perimeter and the Euler number of up to 2^20 tiles, each as if it were alone, to two f64 `totals`. */
export function measureTiles(rows: usize, firstTile: i32, tileCount: i32, cornerReach: i32, totals: usize): void {
  const zero = i32x4.splat(0);
  let halfPerimeters = zero;
  let eulers = zero;
  for (let index = 0; index < tileCount; index++) {
    const tile = rows + index * TILE_BYTES;
    keepOuterRows(firstTile + index, tile);
    // Counts are kept by bytes, and none can pass 255 within a tile.
    let runs = zero;
    let topEdges = zero;
    let contacts = zero;
    let previous = zero;
    for (let offset: usize = 0; offset < TILE_BYTES; offset += 16) {
      const words = v128.load(tile + offset);
      const above = rowsAbove(previous, words);
      runs = i8x16.add(runs, i8x16.popcnt(runStartsOfFour(words)));
      topEdges = i8x16.add(topEdges, i8x16.popcnt(v128.andnot(words, above)));
      contacts = i8x16.add(contacts, i8x16.popcnt(contactsOfFour(above, words, cornerReach)));
      previous = words;
    }
    halfPerimeters = i32x4.add(halfPerimeters, sumBytesByLane(i8x16.add(runs, topEdges)));
    eulers = i32x4.add(eulers, i32x4.sub(sumBytesByLane(runs), sumBytesByLane(contacts)));
  }
  addTo(totals, sumLanes(halfPerimeters), sumLanes(eulers));
}

/** Once every tile is measured, adds the black blocks to `totals` and takes off what leaves share. */
export function measureSeams(root: i32, size: i32, cornerReach: i32, totals: usize): void {
  startTally(cornerReach);
  walkSeams<Tally>(root, size);
  addTo(totals, halfPerimeter, euler);
}

export function measureGrid(cornerReach: i32, totals: usize): void {
  startTally(cornerReach);
  walkGrid<Tally>();
  addTo(totals, halfPerimeter, euler);
}

@inline function startTally(cornerReach: i32): void {
  halfPerimeter = 0;
  euler = 0;
  reach = cornerReach;
}

@inline function addTo(totals: usize, first: i64, second: i64): void {
  store<f64>(totals, load<f64>(totals) + <f64>first);
  store<f64>(totals, load<f64>(totals, 8) + <f64>second, 8);
}

@inline function share(near: i32, far: i32, length: i32): void {
  halfPerimeter -= popcnt(near & far) * (length >> 5);
  euler -= popcnt(contactsOf(near, far, reach));
}

@unmanaged class Tally {
  /** The size is 0 for any leaf but a black block. */
  @inline block(size: i32): void {
    halfPerimeter += 2 * size;
    euler += i32(size !== 0);
  }

  @inline across(west: i32, east: i32, length: i32): void {
    share(eastOf(west), westOf(east), length);
  }

  @inline down(north: i32, south: i32, length: i32): void {
    share(southOf(north), northOf(south), length);
  }

  @inline wantsCorners(): bool {
    return true;
  }

  @inline corner(blacks: i32, _northWest: i32, _northEast: i32, _southWest: i32, _southEast: i32): void {
    euler += i32(blacks === ALL_FOUR) - reach * (i32(blacks === FALLING_DIAGONAL) | i32(blacks === RISING_DIAGONAL));
  }
}
