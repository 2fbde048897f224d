// The twin of ../scalar/label.ts. A piece holds the address of its head's set, and in the end its label.
// A loop over one strip's few bits spends most of its time on mispredicted branches. So tiles are taken in batches,
// and strips wait in a queue: each gives up its lowest bit, and goes to the back if it has more.

import { rowsAbove } from './bits';
import { createSets, numberSets, unite } from './sets';
import { blocks, bottomRowsOfFour, ENDS, PAST, pieceAt, pieces, reach, topRowsOfFour } from './strips';
import { tileRows, tilesEnd, tileStrips } from './strips';
import { keepOuterRows, TILE_BYTES } from './tree';

const BATCH_TILES = 16;

/** For each tile of the batch: a word of first and of later contacts for each strip, and two of heads. */
const MASKS = memory.data(BATCH_TILES * 256, 16);
const FIRSTS = 0;
const LATERS = 64;
const HEADS = 128;

/** For each tile of the batch, and one more, its first set. */
const TILE_SETS = memory.data(4 * (BATCH_TILES + 1), 16);

/** A tile has at most 512 heads, and fewer contacts. */
const QUEUE = memory.data(16 * (BATCH_TILES * 512 + 1), 16);

let firstSet: usize = 0;
let nextSet: usize = 0;
let nextTile: usize = 0;

/** Gives each block a set. `sets` has room for as many words as there are blocks and pieces. */
export function startSets(sets: usize): void {
  firstSet = sets;
  nextSet = sets + 4 * blocks;
  nextTile = 0;
  createSets(firstSet, nextSet);
  memory.copy(pieces, sets, 4 * blocks);
}

/**
 * Joins the pieces within the next few tiles, and returns whether any tile is left. The engine replaces a function by
 * its optimized code only between calls, so the caller loops.
 */
export function joinBatch(): bool {
  const length = min(tilesEnd - nextTile, BATCH_TILES * TILE_BYTES);
  const strips = tileStrips + nextTile;
  for (let tile: usize = 0; tile < length; tile += TILE_BYTES) {
    keepOuterRows(<i32>((nextTile + tile) / TILE_BYTES), tileRows + nextTile + tile);
    markTile(tileRows + nextTile + tile, strips + tile, MASKS + 2 * tile);
  }
  nameHeads(strips, length);
  followFirstContacts(strips, length);
  joinLaterContacts(strips, length);
  nextTile += length;
  return nextTile < tilesEnd;
}

/** Once the seams are joined too, gives the first `count` blocks and pieces their labels, and returns the highest. */
export function numberPieces(count: i32): i32 {
  const components = numberSets(firstSet, nextSet);
  for (let piece = pieces, end = piece + 4 * count; piece < end; piece += 4) {
    store<i32>(piece, load<i32>(load<usize>(piece)));
  }
  return components;
}

@inline function firstAfter(marks: v128, starts: v128): v128 {
  return v128.and(marks, v128.or(starts, i32x4.add(v128.not(marks), v128.andnot(starts, marks))));
}

@inline function holding(marks: v128, inner: v128): v128 {
  return v128.or(marks, i32x4.add(v128.and(marks, inner), inner));
}

@inline function markTile(rows: usize, strips: usize, masks: usize): void {
  const corners = i32x4.splat(-reach);
  let lastBottom = i32x4.splat(0);
  let lastEnds = i32x4.splat(0);
  for (let offset: usize = 0; offset < 64; offset += 16) {
    const top = topRowsOfFour(rows + 2 * offset);
    const bottom = bottomRowsOfFour(rows + 2 * offset);
    const ends = v128.load(strips + offset, ENDS);
    const inner = v128.not(ends);
    const above = rowsAbove(lastBottom, bottom);
    const diagonal = v128.or(v128.and(top, i32x4.shr_u(above, 1)), v128.and(above, i32x4.shr_u(top, 1)));
    const touching = v128.or(v128.and(top, above), v128.and(diagonal, corners));
    const firsts = firstAfter(touching, v128.not(i32x4.shl(inner, 1)));
    const laters = v128.andnot(firstAfter(touching, i32x4.shl(rowsAbove(lastEnds, ends), 1)), firsts);
    const heads = v128.andnot(ends, holding(touching, inner));
    const topHeads = v128.and(heads, holding(top, inner));
    const bottomHeads = v128.xor(heads, topHeads);
    v128.store(masks + offset, firsts, FIRSTS);
    v128.store(masks + offset, laters, LATERS);
    v128.store(masks + 2 * offset, v128.shuffle<i32>(topHeads, bottomHeads, 0, 4, 1, 5), HEADS);
    v128.store(masks + 2 * offset, v128.shuffle<i32>(topHeads, bottomHeads, 2, 6, 3, 7), HEADS + 16);
    lastBottom = bottom;
    lastEnds = ends;
  }
}

/** Queues a strip with its remaining heads and the set of the first, and returns the queue's new back. */
@inline function queueHeads(back: usize, heads: i64, set: usize, strip: usize): usize {
  store<i64>(back, heads);
  store<usize>(back, set, 8);
  store<usize>(back, strip, 12);
  return back + (usize(heads !== 0) << 4);
}

function nameHeads(strips: usize, length: usize): void {
  let back = QUEUE;
  let next = nextSet;
  for (let tile: usize = 0; tile < length; tile += TILE_BYTES) {
    store<usize>(tile >> 5, next, TILE_SETS);
    for (let offset = tile; offset < tile + 64; offset += 8) {
      const upper = load<i64>(2 * offset, MASKS + HEADS);
      const lower = load<i64>(2 * offset, MASKS + HEADS + 8);
      back = queueHeads(back, upper, next, strips + offset);
      next += 4 * <usize>popcnt(upper);
      back = queueHeads(back, lower, next, strips + offset + 4);
      next += 4 * <usize>popcnt(lower);
    }
  }
  store<usize>(length >> 5, next, TILE_SETS);
  for (let front = QUEUE; front < back; front += 16) {
    const heads = load<i64>(front);
    const set = load<usize>(front, 8);
    const strip = load<usize>(front, 12);
    back = queueHeads(back, heads & (heads - 1), set + 4, strip);
    store<usize>(pieceAt(strip, <i32>ctz(heads)), set);
  }
  createSets(nextSet, next);
  nextSet = next;
}

/** Along a smooth outline most tiles have one head, and so all their pieces are in its set. */
@inline function hasOneHead(tile: usize): bool {
  return load<usize>(tile >> 5, TILE_SETS + 4) - load<usize>(tile >> 5, TILE_SETS) === 4;
}

@inline function fillPieces(strips: usize, set: v128): void {
  const past = load<usize>(strips, TILE_BYTES - 4);
  const spared = v128.load(past);
  for (let piece = pieceAt(strips, 0); piece < past; piece += 16) v128.store(piece, set);
  v128.store(past, spared);
}

/** Follows the lowest contact and returns the others. With none, it overwrites the word at `past`. */
@inline function follow(contacts: i64, ends: i64, endsAbove: i64, past: usize, pastAbove: usize): i64 {
  const onward = contacts | -contacts;
  const set = load<usize>(pastAbove - 4 * <usize>popcnt(endsAbove & onward));
  store<usize>(past - 4 * <usize>popcnt(ends & onward), set);
  return contacts & (contacts - 1);
}

/** These must go in order, so they take no queue. Two strips are one word, as their pieces lie end to end. */
function followFirstContacts(strips: usize, length: usize): void {
  for (let tile: usize = 0; tile < length; tile += TILE_BYTES) {
    if (hasOneHead(tile)) {
      fillPieces(strips + tile, v128.load32_splat(tile >> 5, TILE_SETS));
      continue;
    }
    for (let offset = tile; offset < tile + 64; offset += 8) {
      const strip = strips + offset;
      const ends = load<i64>(strip, ENDS);
      const endsAbove = load<i64>(strip - 4, ENDS);
      const past = load<usize>(strip, PAST + 4);
      const pastAbove = load<usize>(strip, PAST);
      const spared = load<usize>(past);
      let rest = load<i64>(tile + offset, MASKS + FIRSTS);
      do {
        rest = follow(rest, ends, endsAbove, past, pastAbove);
        rest = follow(rest, ends, endsAbove, past, pastAbove);
      } while (rest !== 0);
      store<usize>(past, spared);
    }
  }
}

@inline function queueContacts(back: usize, contacts: i32, strip: usize): usize {
  store<i32>(back, contacts);
  store<usize>(back, strip, 4);
  return back + (usize(contacts !== 0) << 3);
}

function joinLaterContacts(strips: usize, length: usize): void {
  let back = QUEUE;
  for (let tile: usize = 0; tile < length; tile += TILE_BYTES) {
    if (hasOneHead(tile)) continue;
    for (let offset = tile + 4; offset < tile + 64; offset += 12) {
      back = queueContacts(back, load<i32>(tile + offset, MASKS + LATERS), strips + offset);
      back = queueContacts(back, load<i32>(tile + offset, MASKS + LATERS + 4), strips + offset + 4);
      back = queueContacts(back, load<i32>(tile + offset, MASKS + LATERS + 8), strips + offset + 8);
    }
  }
  for (let front = QUEUE; front < back; front += 8) {
    const contacts = load<i32>(front);
    const strip = load<usize>(front, 4);
    back = queueContacts(back, contacts & (contacts - 1), strip);
    unite(load<usize>(pieceAt(strip, ctz(contacts))), load<usize>(pieceAt(strip - 4, ctz(contacts))));
  }
}
