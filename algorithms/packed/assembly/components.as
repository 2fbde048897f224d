// Adds each labeled piece to its component's totals, which ../totals.ts describes. O(cells + 16 × tiles + pieces).

import { across, cellAt } from './grid';
import { ENDS, pieceAt, pieces, tileRows, tileStrips } from './strips';
import { isTile, TILE_BYTES, WHITE } from './tree';

let sums: usize = 0;
let boxes: usize = 0;

/** Adds a row of the grid. */
export function totalBand(row: i32, sumsAt: usize, boxesAt: usize): void {
  sums = sumsAt - 24;
  boxes = boxesAt - 16;
  const y = row << 5;
  for (let column = 0; column < across; column++) {
    const leaf = load<i32>(cellAt(column, row));
    const x = column << 5;
    if (isTile(leaf)) totalTile((leaf >> 2) * TILE_BYTES, x, y);
    else if (leaf !== WHITE) {
      add(load<i32>(pieces + (leaf & ~3)), 1024, 1024 * x + 15872, 1024 * y + 15872, i32x4(~x, ~y, x + 32, y + 32));
    }
  }
}

@inline function add(label: i32, area: i32, sumX: i32, sumY: i32, box: v128): void {
  const sum = sums + 24 * label;
  store<f64>(sum, load<f64>(sum) + area);
  store<f64>(sum, load<f64>(sum, 8) + sumX, 8);
  store<f64>(sum, load<f64>(sum, 16) + sumY, 16);
  const edges = boxes + 16 * label;
  v128.store(edges, i32x4.max_u(v128.load(edges), box));
}

/** The sum of the columns of two rows' pixels, by the bits of a column's number. */
@inline function sumOfColumns(pixels: u64): i32 {
  const low = popcnt(pixels & 0xaaaaaaaaaaaaaaaa) + 2 * popcnt(pixels & 0xcccccccccccccccc);
  const middle = popcnt(pixels & 0xf0f0f0f0f0f0f0f0) + 2 * popcnt(pixels & 0xff00ff00ff00ff00);
  return <i32>(low + 4 * middle + 16 * popcnt(pixels & 0xffff0000ffff0000));
}

function totalTile(tile: usize, x: i32, tileY: i32): void {
  let piece = pieceAt(tileStrips + tile, 0);
  for (let row = 0; row < 32; row += 2) {
    const y = tileY + row;
    let rest = load<u64>(tileRows + tile + 4 * row);
    for (let ends = load<u32>(tileStrips + tile + 2 * row, ENDS); ends !== 0; ends &= ends - 1, piece += 4) {
      const pixels = rest & (<u64>(ends ^ (ends - 1)) * 0x100000001);
      rest ^= pixels;
      const top = <i32>pixels;
      const bottom = <i32>(pixels >>> 32);
      const area = <i32>popcnt(pixels);
      const left = x + ctz(top | bottom);
      const box = i32x4(~left, ~y - i32(top === 0), x + <i32>ctz(ends) + 1, y + 1 + i32(bottom !== 0));
      add(load<i32>(piece), area, area * x + sumOfColumns(pixels), area * y + popcnt(bottom), box);
    }
  }
}
