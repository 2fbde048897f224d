// The minimal skeleton of property (3′), in which no square lies in the union of the others (Samet 1985, section 6).
// O(pixels). The paper gives no algorithm, and the result depends on the order in which blocks are dropped.

import { BLACK_LEAF, forEachPointerLeaf, type PointerTree, ROOT } from '../pointer/tree.ts';
import type { EditableTree } from './editable.ts';
import { type Qmat, qmatOf } from './qmat.ts';
import { findSkeleton } from './skeleton.ts';

export interface MinimalOptions {
  /** Try the largest blocks first, instead of the smallest. Equal ones are tried in code order. */
  readonly largestFirst?: boolean;
  /** Ignore the parts of squares outside the image. */
  readonly clipped?: boolean;
}

interface Square {
  readonly leaf: number;
  readonly size: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

/** Drops from the QMAT, one at a time, each block whose square the remaining ones cover. */
export function buildMinimalQmat(tree: PointerTree, { largestFirst, clipped }: MinimalOptions = {}): Qmat {
  const skeleton = findSkeleton(tree);
  const squares: Square[] = [];
  forEachPointerLeaf(tree, (leaf, x, y, size) => {
    if (tree.children[leaf] !== BLACK_LEAF || skeleton.subsumed[leaf]) return;
    const margin = skeleton.margins[leaf];
    squares.push({ leaf, size, left: x - margin, top: y - margin, width: size + 2 * margin });
  });
  const cover = new Cover(1 << tree.level, clipped ?? false);
  for (const square of squares) cover.add(square, 1);
  for (const square of squares.sort((a, b) => (largestFirst ? b.size - a.size : a.size - b.size))) {
    if (cover.add(square, -1) > 0) skeleton.subsumed[square.leaf] = 1;
    else cover.add(square, 1);
  }
  return qmatOf(tree, skeleton);
}

/** How many squares lie on each pixel: at most 9 of each size. */
class Cover {
  readonly #counts: Uint8Array;
  readonly #frame: number;
  readonly #side: number;

  constructor(imageSide: number, clipped: boolean) {
    this.#frame = clipped ? 0 : imageSide >> 1;
    this.#side = imageSide + 2 * this.#frame;
    this.#counts = new Uint8Array(this.#side * this.#side);
  }

  /** Returns the least count under the square afterwards. */
  add({ left, top, width }: Square, change: number): number {
    const side = this.#side;
    const place = (offset: number): number => Math.max(0, Math.min(side, offset + this.#frame));
    const [start, end, bottom] = [place(left), place(left + width), place(top + width)];
    let least = Number.POSITIVE_INFINITY;
    for (let y = place(top); y < bottom; y++) {
      for (let at = y * side + start; at < y * side + end; at++) {
        this.#counts[at] += change;
        least = Math.min(least, this.#counts[at]);
      }
    }
    return least;
  }
}

/**
 * The step that reconstruction from a minimal skeleton needs: four black brothers become their father. It is a pass of
 * its own. The paper would merge on leaving each gray node, but a later block may still complete an earlier one.
 * Returns whether the node is black afterwards.
 */
export function mergeBlackSons(tree: EditableTree, node: number = ROOT): boolean {
  const family = tree.familyBelow(node);
  if (family < 0) return family === BLACK_LEAF;
  let blackSons = 0;
  for (let quadrant = 0; quadrant < 4; quadrant++) if (mergeBlackSons(tree, tree.son(family, quadrant))) blackSons++;
  if (blackSons === 4) tree.blacken(node);
  return blackSons === 4;
}
