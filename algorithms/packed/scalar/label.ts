// Labels the blocks and pieces of a packed quadtree. Nearly O(nodes + 16 × tiles + pieces).
// Only a block or a head, which is a piece that touches none above it in its tile, starts a set of the union-find.
// Any other piece takes the set of the first one that it touches, and only its later contacts need a union.
// ../assembly/contacts.as draws each word that `tile` computes, under the same names.
//
//   above    ###.##.....
//   top      .#####..##.    the first contact, a later one, and a head
//            .^..^....^.

import { numberSets, unite } from '../../core/labeling.ts';
import { EAST, type Side } from '../../core/vocabulary.ts';
import { contactsOf, lowestBit } from '../bits.ts';
import { indexOf, kindOf, type PackedTree, TILE } from '../tree.ts';
import { borderOf, FALLING_DIAGONAL, RISING_DIAGONAL, type SeamVisitor, walkSeams } from './seams.ts';
import { endsOfMarked, firstAfter, pieceAt, STRIPS_PER_TILE, type Strips } from './strips.ts';

export interface LabeledPieces extends Strips {
  readonly count: number;
  /** A label for each block, and then for each piece. */
  readonly pieces: Int32Array;
}

/** `room` is overwritten. It needs an element for each block and piece. */
export function labelPieces(tree: PackedTree, reach: number, strips: Strips, room?: Int32Array): LabeledPieces {
  const pieces = new Int32Array(strips.firstPieces[strips.ends.length]);
  const parents = room ?? new Int32Array(pieces.length);
  const joiner = new Joiner(tree, reach, strips, pieces, parents);
  for (let strip = 0; strip < strips.ends.length; strip += STRIPS_PER_TILE) joiner.tile(strip);
  walkSeams(tree, joiner);
  const count = numberSets(parents, joiner.sets);
  for (let piece = 0; piece < pieces.length; piece++) pieces[piece] = parents[pieces[piece]];
  return { ...strips, count, pieces };
}

class Joiner implements SeamVisitor {
  sets: number;
  readonly #tree: PackedTree;
  readonly #reach: number;
  readonly #strips: Strips;
  /** The set of each block and piece. */
  readonly #pieces: Int32Array;
  readonly #parents: Int32Array;

  constructor(tree: PackedTree, reach: number, strips: Strips, pieces: Int32Array, parents: Int32Array) {
    this.#tree = tree;
    this.#reach = reach;
    this.#strips = strips;
    this.#pieces = pieces;
    this.#parents = parents;
    this.sets = tree.blocks;
    for (let block = 0; block < tree.blocks; block++) pieces[block] = parents[block] = block;
  }

  tile(firstStrip: number): void {
    const { rows } = this.#tree;
    const { ends: allEnds, firstPieces } = this.#strips;
    const pieces = this.#pieces;
    const corners = -this.#reach | 0;
    for (
      let strip = firstStrip, above = 0, endsAbove = 0, firstAbove = 0;
      strip < firstStrip + STRIPS_PER_TILE;
      strip++
    ) {
      const top = rows[2 * strip];
      const ends = allEnds[strip];
      const first = firstPieces[strip];
      const touching = (top & above) | (((top & (above >>> 1)) | (above & (top >>> 1))) & corners);
      const heads = ends & ~endsOfMarked(touching, ends);
      if (heads !== 0) {
        // Those that reach the top row go first, so that components are numbered as if row by row.
        this.#startSets(heads & endsOfMarked(top, ends), ends, first);
        this.#startSets(heads & ~endsOfMarked(top, ends), ends, first);
      }
      const firsts = firstAfter(touching, (ends << 1) | 1);
      for (let rest = firsts; rest !== 0; rest &= rest - 1) {
        pieces[pieceAt(ends, first, rest)] = pieces[pieceAt(endsAbove, firstAbove, rest)];
      }
      for (let rest = firstAfter(touching, endsAbove << 1) & ~firsts; rest !== 0; rest &= rest - 1) {
        unite(this.#parents, pieces[pieceAt(ends, first, rest)], pieces[pieceAt(endsAbove, firstAbove, rest)]);
      }
      above = rows[2 * strip + 1];
      endsAbove = ends;
      firstAbove = first;
    }
  }

  side(first: number, second: number, side: Side): void {
    const near = borderOf(this.#tree, first, side);
    const far = borderOf(this.#tree, second, (side ^ 2) as Side);
    for (let rest = contactsOf(near, far, this.#reach); rest !== 0; rest &= rest - 1) {
      const at = lowestBit(rest);
      // Where runs touch by a corner, one of them ended a pixel earlier.
      const nearAt = at - (~(near >>> at) & 1);
      const farAt = at - (~(far >>> at) & 1);
      if (side === EAST) unite(this.#parents, this.#setAt(first, 31, nearAt), this.#setAt(second, 0, farAt));
      else unite(this.#parents, this.#setAt(first, nearAt, 31), this.#setAt(second, farAt, 0));
    }
  }

  corner(blacks: number, northWest: number, northEast: number, southWest: number, southEast: number): void {
    if (this.#reach === 0) return;
    if (blacks === FALLING_DIAGONAL) {
      unite(this.#parents, this.#setAt(northWest, 31, 31), this.#setAt(southEast, 0, 0));
    } else if (blacks === RISING_DIAGONAL) {
      unite(this.#parents, this.#setAt(northEast, 0, 31), this.#setAt(southWest, 31, 0));
    }
  }

  #startSets(heads: number, ends: number, firstPiece: number): void {
    for (let rest = heads; rest !== 0; rest &= rest - 1) {
      const set = this.sets++;
      this.#pieces[pieceAt(ends, firstPiece, rest)] = this.#parents[set] = set;
    }
  }

  #setAt(leaf: number, x: number, y: number): number {
    if (kindOf(leaf) !== TILE) return indexOf(leaf);
    const strip = indexOf(leaf) * STRIPS_PER_TILE + (y >> 1);
    return this.#pieces[pieceAt(this.#strips.ends[strip], this.#strips.firstPieces[strip], 1 << x)];
  }
}
