// A picture's quadtree, with the figures that `analyze` gives for it.

import { padToSquare } from '../../../../algorithms/core/bitmap.ts';
import { type Bitmap, BLACK, type PointerTree, pointer } from '../../../../algorithms/index.ts';
import { findSkeleton, type Skeleton } from '../../../../algorithms/qmat/skeleton.ts';

const shown = (number: number): string => number.toLocaleString('en');

export class Scene {
  readonly width: number;
  readonly height: number;
  /** Of the picture padded to a square. */
  readonly tree: PointerTree;
  /** The component of each black leaf. */
  readonly labels: Int32Array;
  readonly #facts: string;
  #skeleton?: Skeleton & { readonly count: number };

  constructor(bitmap: Bitmap) {
    this.width = bitmap.width;
    this.height = bitmap.height;
    this.tree = pointer.build(padToSquare(bitmap));
    const { labels, count } = pointer.label(this.tree);
    const { perimeter, euler } = pointer.geometry(this.tree);
    this.labels = labels;
    let [black, white, area] = [0, 0, 0];
    pointer.forEachLeaf(this.tree, (leaf, _x, _y, size) => {
      if (pointer.color(this.tree, leaf) !== BLACK) white++;
      else [black, area] = [black + 1, area + size * size];
    });
    this.#facts =
      `Leaves: ${shown(black)} black and ${shown(white)} white. Components: ${shown(count)}. ` +
      `Area: ${shown(area)}. Perimeter: ${shown(perimeter)}. Euler number: ${shown(euler)}.`;
  }

  /** Found when it is first wanted, since it takes longer than all the rest. */
  skeleton(): Skeleton & { readonly count: number } {
    if (!this.#skeleton) {
      const found = findSkeleton(this.tree);
      let count = 0;
      pointer.forEachLeaf(this.tree, (leaf) => {
        if (pointer.color(this.tree, leaf) === BLACK && !found.subsumed[leaf]) count++;
      });
      this.#skeleton = { ...found, count };
    }
    return this.#skeleton;
  }

  describe(withSkeleton: boolean): string {
    return withSkeleton ? `${this.#facts} Blocks in the skeleton: ${shown(this.skeleton().count)}.` : this.#facts;
  }
}
