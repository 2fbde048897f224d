// The twin of ../scalar/runs.ts: from the pieces' labels to those of the runs. O(32 × tiles + runs).

import { runningSums, runStartsOfFour, sumBytesByLane } from './bits';
import { blocks, ENDS, hasOneLabel, PAST, pieceAt, pieces, tileRows, tilesEnd, tileStrips } from './strips';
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

/** The pieces may lie within the labels, if they end at least 64 words after them. Writes 24 bytes past the labels. */
export function labelRuns(firstRuns: usize, labels: usize): void {
  memory.copy(labels, pieces, 4 * blocks);
  for (let tile: usize = 0; tile < tilesEnd; tile += TILE_BYTES) {
    const strips = tileStrips + tile;
    const first = labels + 4 * load<usize>(firstRuns + tile);
    // Along a smooth outline most tiles hold one component.
    if (hasOneLabel(strips)) {
      const label = v128.load32_splat(pieceAt(strips, 0));
      const past = labels + 4 * load<usize>(firstRuns + tile, TILE_BYTES);
      for (let run = first; run < past; run += 16) v128.store(run, label);
    } else labelRunsOfTile(tileRows + tile, strips, first);
  }
}

/** Writes the label of the run at the lowest of `starts`, and returns the others. `first` is the first piece of `ends`. */
@inline function labelRun(run: usize, starts: u64, ends: u64, first: usize): u64 {
  const rest = starts & (starts - 1);
  store<i32>(run, load<i32>(first + 4 * <usize>popcnt(ends & ((starts - 1) ^ rest))));
  return rest;
}

/** Labels the runs of two rows whose pieces lie end to end, from `first`. Returns the address past them. */
@inline function labelRunsOfRows(labels: usize, rows: u64, ends: u64, first: usize): usize {
  let rest = rows & ~((rows << 1) & ~(<u64>1 << 32));
  const past = labels + 4 * <usize>popcnt(rest);
  let run = labels;
  do {
    rest = labelRun(run, rest, ends, first);
    rest = labelRun(run + 4, rest, ends, first);
    rest = labelRun(run + 8, rest, ends, first);
    rest = labelRun(run + 12, rest, ends, first);
    rest = labelRun(run + 16, rest, ends, first);
    rest = labelRun(run + 20, rest, ends, first);
    run += 24;
  } while (rest !== 0);
  return past;
}

/** The bottom row of a strip and the top row of the next make one word. The tile's outer rows go alone. */
@inline function labelRunsOfTile(rows: usize, strips: usize, labels: usize): void {
  let first = pieceAt(strips, 0);
  let run = labelRunsOfRows(labels, load<u32>(rows), load<u32>(strips, ENDS), first);
  let offset: usize = 0;
  do {
    run = labelRunsOfRows(run, load<u64>(rows + 2 * offset, 4), load<u64>(strips + offset, ENDS), first);
    first = load<usize>(strips + offset, PAST);
  } while ((offset += 4) < 60);
  labelRunsOfRows(run, load<u32>(rows, TILE_BYTES - 4), load<u32>(strips, ENDS + 60), first);
}
