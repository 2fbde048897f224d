// The twin of ../scalar/runs.ts: from the pieces' labels to those of the runs. O(32 × tiles + runs).

import { runningSums, runStarts, runStartsOfFour, sumBytesByLane } from './bits';
import { blocks, ENDS, PAST, pieceAt, pieces, tileRows, tilesEnd, tileStrips } from './strips';
import { TILE_BYTES } from './tree';

/** Writes where each row's runs start among the labels, and then the number of labels, which it returns. */
export function numberRuns(firstRuns: usize): i32 {
  let before = i32x4.splat(blocks);
  for (let offset: usize = 0; offset < tilesEnd; offset += 16) {
    const counts = sumBytesByLane(i8x16.popcnt(runStartsOfFour(v128.load(tileRows + offset))));
    const past = i32x4.add(before, runningSums(counts));
    v128.store(firstRuns + offset, i32x4.sub(past, counts));
    before = v128.shuffle<i32>(past, past, 3, 3, 3, 3);
  }
  const count = i32x4.extract_lane(before, 0);
  store<i32>(firstRuns + tilesEnd, count);
  return count;
}

@inline function hasOneLabel(first: usize, past: usize): bool {
  const label = v128.load32_splat(first);
  let piece = first;
  let same = 4;
  for (; same === 4 && piece < past; piece += 4 * same) same = ctz(~i32x4.bitmask(i32x4.eq(v128.load(piece), label)));
  return piece >= past;
}

/** The pieces may lie within the labels, if they end at least 64 words after them. Writes 12 bytes past the labels. */
export function labelRuns(firstRuns: usize, labels: usize): void {
  memory.copy(labels, pieces, 4 * blocks);
  for (let tile: usize = 0; tile < tilesEnd; tile += TILE_BYTES) {
    const strips = tileStrips + tile;
    const first = labels + 4 * load<usize>(firstRuns + tile);
    // Along a smooth outline most tiles hold one component.
    if (hasOneLabel(pieceAt(strips, 0), load<usize>(strips, TILE_BYTES - 4))) {
      const label = v128.load32_splat(pieceAt(strips, 0));
      const past = labels + 4 * load<usize>(firstRuns + tile, TILE_BYTES);
      for (let run = first; run < past; run += 16) v128.store(run, label);
    } else labelRunsOfTile(tileRows + tile, strips, first);
  }
}

@inline function labelRunsOfTile(rows: usize, strips: usize, first: usize): void {
  for (let offset: usize = 0, next = first; offset < 64; offset += 4) {
    const ends = load<u32>(strips + offset, ENDS);
    const past = load<usize>(strips + offset, PAST);
    const top = <u32>runStarts(load<i32>(rows + 2 * offset));
    let rest = <u64>top | (<u64>runStarts(load<i32>(rows + 2 * offset, 4)) << 32);
    let run = next;
    next += 4 * <usize>popcnt(rest);
    do {
      store<i32>(run, load<i32>(past - 4 * popcnt(ends >>> <u32>ctz(rest))));
      rest &= rest - 1;
      store<i32>(run, load<i32>(past - 4 * popcnt(ends >>> <u32>ctz(rest))), 4);
      rest &= rest - 1;
      run += 8;
    } while (rest !== 0);
  }
}
