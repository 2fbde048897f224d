// Perimeter and Euler number of a packed quadtree. O(nodes + 32 × tiles).
// Each leaf is measured as if it were alone, and then corrected for what it shares across its seams. Within a tile
// the Euler number is the number of runs less the number of contacts between them.

import type { Geometry } from '../../core/adjacency.ts';
import { BLACK, type Side } from '../../core/vocabulary.ts';
import { contactsOf, countBits, countByBytes, runStarts } from '../bits.ts';
import { forEachNode, kindOf, type PackedTree, TILE_SCALE, TILE_SIZE } from '../tree.ts';
import { ALL_FOUR, borderOf, FALLING_DIAGONAL, RISING_DIAGONAL, type SeamVisitor, walkSeams } from './seams.ts';

export function measure(tree: PackedTree, reach: number): Geometry {
  const tally = new Tally(tree, reach);
  if (tree.blocks > 0) {
    forEachNode(tree, (leaf, _x, _y, size) => {
      if (kindOf(leaf) === BLACK) tally.block(size);
    });
  }
  for (let top = 0; top < tree.rows.length; top += TILE_SIZE) tally.tile(top);
  walkSeams(tree, tally);
  return { perimeter: 2 * tally.halfPerimeter, euler: tally.euler };
}

function sumOfBytes(word: number): number {
  return Math.imul((word & 0x00ff00ff) + ((word >>> 8) & 0x00ff00ff), 0x00010001) >>> 16;
}

class Tally implements SeamVisitor {
  halfPerimeter = 0;
  euler = 0;
  readonly #tree: PackedTree;
  readonly #reach: number;

  constructor(tree: PackedTree, reach: number) {
    this.#tree = tree;
    this.#reach = reach;
  }

  block(size: number): void {
    this.halfPerimeter += 2 * size;
    this.euler++;
  }

  /** Counts are kept by bytes, and none can pass 255 within a tile. */
  tile(top: number): void {
    const { rows } = this.#tree;
    const reach = this.#reach;
    let runs = 0;
    let topEdges = 0;
    let contacts = 0;
    for (let row = top, above = 0; row < top + TILE_SIZE; row++) {
      const word = rows[row];
      runs = (runs + countByBytes(runStarts(word))) | 0;
      topEdges = (topEdges + countByBytes(word & ~above)) | 0;
      contacts = (contacts + countByBytes(contactsOf(above, word, reach))) | 0;
      above = word;
    }
    this.halfPerimeter += sumOfBytes(runs) + sumOfBytes(topEdges);
    this.euler += sumOfBytes(runs) - sumOfBytes(contacts);
  }

  side(first: number, second: number, side: Side, length: number): void {
    const near = borderOf(this.#tree, first, side);
    const far = borderOf(this.#tree, second, (side ^ 2) as Side);
    this.halfPerimeter -= countBits(near & far) * (length >> TILE_SCALE);
    this.euler -= countBits(contactsOf(near, far, this.#reach));
  }

  /** Contacts all round a point close a loop that holds no hole. */
  corner(blacks: number): void {
    if (blacks === ALL_FOUR) this.euler++;
    else if (blacks === FALLING_DIAGONAL || blacks === RISING_DIAGONAL) this.euler -= this.#reach;
  }
}
