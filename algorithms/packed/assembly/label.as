// The twin of ../scalar/label.ts. A piece holds the address of its head's set, and in the end its label.
// A loop over one strip's few bits spends most of its time on mispredicted branches. So tiles are taken in batches,
// and strips wait in a queue: each gives up its lowest bit, and goes to the back if it has more.

import { BATCH_TILES, FIRSTS, HEADS, headListEnd, LATERS, laterListEnd, markTile } from './contacts';
import { createSets, numberSets, unite } from './sets';
import { blocks, ENDS, PAST, pieceAt, pieces, reach, tileRows, tilesEnd, tileStrips } from './strips';
import { keepOuterRows, TILE_BYTES } from './tree';

/** The strips that have heads. */
const HEAD_LIST = memory.data(4 * (BATCH_TILES * 16 + 4), 16);

/** The strips that have more heads to name. A tile has at most 512, and they go two at a time. */
const HEAD_QUEUE = memory.data(16 * (BATCH_TILES * 256 + 1), 16);

/** The strips that have later contacts, of which a strip has fewer than 32. */
const LATER_QUEUE = memory.data(4 * (BATCH_TILES * 512 + 4), 16);

/** For each tile of the batch, whether it has just one head, as most have along a smooth outline. */
const HAS_ONE_HEAD = memory.data(BATCH_TILES);

let firstSet: usize = 0;
let nextSet: usize = 0;
let nextTile: usize = 0;

/** Where the batch's list of strips with later contacts ends. */
let latersEnd: usize = 0;

/** The highest label, once `numberPieces` has run. */
export let components = 0;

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
  if (length === 0) return false;
  const strips = tileStrips + nextTile;
  markTiles(tileRows + nextTile, strips, length);
  nameHeads(strips, headListEnd);
  followFirstContacts(strips, length);
  joinLaterContacts(strips, latersEnd);
  nextTile += length;
  return nextTile < tilesEnd;
}

/** Once the seams are joined too, gives the first `count` blocks and pieces their labels, and returns the highest. */
export function numberPieces(count: i32): i32 {
  components = numberSets(firstSet, nextSet);
  let piece = pieces;
  const end = piece + 4 * count;
  for (; piece + 32 <= end; piece += 32) {
    store<i32>(piece, load<i32>(load<usize>(piece)));
    store<i32>(piece, load<i32>(load<usize>(piece, 4)), 4);
    store<i32>(piece, load<i32>(load<usize>(piece, 8)), 8);
    store<i32>(piece, load<i32>(load<usize>(piece, 12)), 12);
    store<i32>(piece, load<i32>(load<usize>(piece, 16)), 16);
    store<i32>(piece, load<i32>(load<usize>(piece, 20)), 20);
    store<i32>(piece, load<i32>(load<usize>(piece, 24)), 24);
    store<i32>(piece, load<i32>(load<usize>(piece, 28)), 28);
  }
  for (; piece < end; piece += 4) store<i32>(piece, load<i32>(load<usize>(piece)));
  return components;
}

function markTiles(rows: usize, strips: usize, length: usize): void {
  const corners = i32x4.splat(-reach);
  let headList = HEAD_LIST;
  let laterList = LATER_QUEUE;
  let tile: usize = 0;
  do {
    keepOuterRows(<i32>((nextTile + tile) / TILE_BYTES), rows + tile);
    markTile(rows, strips, tile, corners, headList, laterList);
    const firstHeads = load<i64>(2 * load<usize>(headList), HEADS);
    const hasOneHead = usize(headListEnd === headList + 4) & usize((firstHeads & (firstHeads - 1)) === 0);
    store<u8>(tile / TILE_BYTES, hasOneHead, HAS_ONE_HEAD);
    headList = headListEnd;
    // All pieces of such a tile are in one set, so its later contacts join nothing.
    laterList = select(laterList, laterListEnd, hasOneHead);
  } while ((tile += TILE_BYTES) < length);
  latersEnd = laterList;
}

/**
 * A strip's `heads` are to get the sets from `first` to `past`. Names the lowest and the highest, queues the strip if
 * there are more between them, and returns the queue's new back.
 */
@inline function nameOuterHeads(strip: usize, heads: i64, first: usize, past: usize, back: usize): usize {
  // The bottom's heads are the upper 32 bits, and `pieceAt` takes columns modulo 32.
  const highest = clz(heads) ^ 63;
  const lowestPiece = pieceAt(strip, <i32>ctz(heads));
  const highestPiece = pieceAt(strip, <i32>highest);
  store<usize>(lowestPiece, first);
  store<usize>(highestPiece, past - 4);
  store<i64>(back, (heads & (heads - 1)) ^ (<i64>1 << highest));
  store<usize>(back, first + 4, 8);
  store<usize>(back, strip, 12);
  return select(back + 16, back, past - first > 8);
}

/** Gives the heads new sets, in the order in which a scan of each tile's rows would meet them. */
function nameHeads(strips: usize, listEnd: usize): void {
  let back = HEAD_QUEUE;
  let next = nextSet;
  let listed = HEAD_LIST;
  do {
    const offset = load<usize>(listed);
    const heads = load<i64>(2 * offset, HEADS);
    const first = next;
    next += 4 * <usize>popcnt(heads);
    back = nameOuterHeads(strips + offset, heads, first, next, back);
  } while ((listed += 4) < listEnd);
  for (let front = HEAD_QUEUE; front < back; front += 16) {
    const heads = load<i64>(front);
    const first = load<usize>(front, 8);
    back = nameOuterHeads(load<usize>(front, 12), heads, first, first + 4 * <usize>popcnt(heads), back);
  }
  createSets(nextSet, next);
  nextSet = next;
}

/** Gives all pieces of a tile the set of its first. */
@inline function fillPieces(strips: usize): void {
  const past = load<usize>(strips, TILE_BYTES - 4);
  let piece = pieceAt(strips, 0);
  const set = v128.load32_splat(piece);
  // Whole vectors run over into the next tile, whose heads are named already. So its first pieces are put back.
  const nextFour = v128.load(past);
  const fourMore = v128.load(past, 16);
  do {
    v128.store(piece, set);
    v128.store(piece, set, 16);
  } while ((piece += 32) < past);
  v128.store(past, nextFour);
  v128.store(past, fourMore, 16);
}

/**
 * Gives the piece at the lowest contact the set of the piece above it, and returns the other contacts. A piece lies
 * as many words after `first`, or `firstAbove`, as there are ends west of the contact. With no contact left, all ends
 * count, and it overwrites the word after the last piece.
 *
 *   contacts    .....^...^..
 *   westwards   ^^^^^.......
 *   ends        .^.^..^...^.    two ends lie westwards, so this is the third piece
 */
@inline function follow(contacts: i64, ends: i64, endsAbove: i64, first: usize, firstAbove: usize): i64 {
  const rest = contacts & (contacts - 1);
  const westwards = (contacts - 1) ^ rest;
  const set = load<usize>(firstAbove + 4 * <usize>popcnt(endsAbove & westwards));
  store<usize>(first + 4 * <usize>popcnt(ends & westwards), set);
  return rest;
}

/** These must go in order, so they take no queue. Two strips are one word, as their pieces lie end to end. */
function followFirstContacts(strips: usize, length: usize): void {
  let tile: usize = 0;
  do {
    if (load<bool>(tile / TILE_BYTES, HAS_ONE_HEAD)) {
      fillPieces(strips + tile);
      continue;
    }
    let offset = tile;
    do {
      const strip = strips + offset;
      const ends = load<i64>(strip, ENDS);
      // Above a tile's first strip this reads a word that is no ends. It is added and taken off again.
      const endsAbove = load<i64>(strip - 4, ENDS);
      const past = load<usize>(strip, PAST + 4);
      const first = past - 4 * <usize>popcnt(ends);
      const firstAbove = load<usize>(strip, PAST) - 4 * <usize>popcnt(endsAbove);
      // `follow` may run once too often, which is cheaper than a branch. The piece that it spoils is put back.
      const nextPiece = load<usize>(past);
      let rest = load<i64>(offset, FIRSTS);
      do {
        rest = follow(rest, ends, endsAbove, first, firstAbove);
        rest = follow(rest, ends, endsAbove, first, firstAbove);
        rest = follow(rest, ends, endsAbove, first, firstAbove);
      } while (rest !== 0);
      store<usize>(past, nextPiece);
    } while (((offset += 8) & 64) === 0);
  } while ((tile += TILE_BYTES) < length);
}

function joinLaterContacts(strips: usize, listEnd: usize): void {
  let back = listEnd;
  for (let front = LATER_QUEUE; front < back; front += 4) {
    const offset = load<usize>(front);
    const contacts = load<i32>(offset, LATERS);
    const rest = contacts & (contacts - 1);
    store<i32>(offset, rest, LATERS);
    store<usize>(back, offset);
    back = select(back + 4, back, rest !== 0);
    const strip = strips + offset;
    const eastwards = -contacts | contacts;
    const first = load<usize>(strip, PAST) - 4 * popcnt(load<i32>(strip, ENDS) & eastwards);
    const second = load<usize>(strip, PAST - 4) - 4 * popcnt(load<i32>(strip - 4, ENDS) & eastwards);
    unite(load<usize>(first), load<usize>(second));
  }
}
