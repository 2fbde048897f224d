// The chessboard distance transform of a quadtree (Samet 1985, section 3). O(leaves) in the worst case.
//
// A black leaf's margin is DIST less half its side: the black layers around it. Its father is gray, so the margin is
// less than its side, and the eight neighbours of equal size decide it. They are handed down the traversal, and the
// depth of the first white pixel in a gray neighbour is worked out once for each side and corner.

import { BLACK_LEAF, type PointerTree, ROOT, WHITE_LEAF } from '../pointer/tree.ts';
import { DIRECTIONS, directionInChild, opposite, touches } from './layers.ts';

export interface Margins {
  /** By node. 0 for all but black leaves, and for a black root. */
  readonly margins: Uint16Array;
  /** By `slotOf`: how many layers of a gray node lie in the square of its black neighbour of equal size. */
  readonly reaches: Uint16Array;
}

/** Where a gray node, known by its first child, keeps a value for each direction. */
export function slotOf(firstChild: number, direction: number): number {
  return (firstChild >> 2) * DIRECTIONS + direction;
}

// A window holds the links of 4×4 nodes of one size: four siblings and the ring around them.
const WINDOW = 16;
const STEPS = Int8Array.of(-4, 1, 4, -1, -5, -3, 3, 5);

class MarginFinder implements Margins {
  readonly margins: Uint16Array;
  readonly reaches: Uint16Array;
  readonly #children: Int32Array;
  /** One more than `#blackLayers`, or 0 until it is asked for. */
  readonly #known: Uint16Array;
  /** A window for each scale. The outside counts as black. */
  readonly #windows: Int32Array;

  constructor({ children, level }: PointerTree) {
    this.margins = new Uint16Array(children.length);
    this.reaches = new Uint16Array(slotOf(children.length, 0));
    this.#known = new Uint16Array(this.reaches.length);
    this.#children = children;
    this.#windows = new Int32Array(WINDOW * (level + 1)).fill(BLACK_LEAF);
    const rootCell = WINDOW * level + 5;
    this.#windows[rootCell] = children[ROOT];
    if (children[ROOT] >= 0 && level > 1) this.#visitChildren(rootCell, level - 1);
  }

  /** `cell` holds a gray node whose children have the given scale. Pixels have no margin, and are never visited. */
  #visitChildren(cell: number, scale: number): void {
    const windows = this.#windows;
    const first = windows[cell];
    this.#fillWindow(cell, scale);
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const childCell = WINDOW * scale + 5 + (quadrant & 1) + 2 * (quadrant & 2);
      const link = windows[childCell];
      if (link === BLACK_LEAF) this.#measure(first + quadrant, childCell, 1 << scale);
      else if (link >= 0 && scale > 1) this.#visitChildren(childCell, scale - 1);
    }
  }

  #fillWindow(cell: number, scale: number): void {
    const windows = this.#windows;
    const children = this.#children;
    for (let row = 1, target = WINDOW * scale; row <= 4; row++) {
      for (let column = 1; column <= 4; column++) {
        const link = windows[cell - 5 + 4 * (row >> 1) + (column >> 1)];
        windows[target++] = link < 0 ? link : children[link + 2 * (row & 1) + (column & 1)];
      }
    }
  }

  #measure(leaf: number, cell: number, size: number): void {
    const windows = this.#windows;
    let margin = size - 1;
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      margin = Math.min(margin, this.#blackLayers(windows[cell + STEPS[direction]], opposite(direction), size));
      if (margin === 0) return;
    }
    this.margins[leaf] = margin;
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const link = windows[cell + STEPS[direction]];
      if (link >= 0) this.reaches[slotOf(link, opposite(direction))] = margin;
    }
  }

  /** The layers before a node's first white pixel, from one of its sides or corners. `size` if there is none. */
  #blackLayers(link: number, direction: number, size: number): number {
    if (link < 0) return link === WHITE_LEAF ? 0 : size;
    const slot = slotOf(link, direction);
    const known = this.#known[slot];
    if (known !== 0) return known - 1;
    const half = size >> 1;
    let layers = size;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const start = touches(direction, quadrant) ? 0 : half;
      if (start >= layers) continue;
      const inChild = this.#blackLayers(this.#children[link + quadrant], directionInChild(direction, quadrant), half);
      if (inChild < half) layers = Math.min(layers, start + inChild);
    }
    this.#known[slot] = layers + 1;
    return layers;
  }
}

/** Leaves are negative links, and handles soon outgrow 16 bits, so an unsigned or narrow copy is another tree. */
export function assertTree(tree: PointerTree): void {
  for (const links of [tree?.children, tree?.parents]) {
    const kind = links?.constructor.name ?? 'missing';
    const room = 2 ** (8 * (links?.BYTES_PER_ELEMENT ?? 4) - 1);
    if (!(links?.length <= room) || kind.startsWith('Uint')) {
      throw new TypeError(`a pointer tree's children and parents must be Int32Arrays, not ${kind}`);
    }
  }
}

export function findMargins(tree: PointerTree): Margins {
  assertTree(tree);
  const { margins, reaches } = new MarginFinder(tree);
  return { margins, reaches };
}

/** DIST of a black leaf. Only an all-black image has a black root. */
export function distanceOf(leaf: number, size: number, margin: number): number {
  return leaf === ROOT ? Number.POSITIVE_INFINITY : size / 2 + margin;
}
