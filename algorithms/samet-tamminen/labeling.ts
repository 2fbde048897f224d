// Labeling in one pass over the leaves with an active border and no search (Samet and Tamminen 1985):
// "ST" in Unnikrishnan et al. (1988). O(B + W), apart from union-find.

import { type Labeling, numberSets, unite } from '../core/labeling.ts';
import { countBlackLeaves, type LeafSequence } from '../core/leaf-sequence.ts';
import { clearLabelImage, paintBlock, pixelOfCode } from '../core/paint-block.ts';
import { BLACK } from '../core/vocabulary.ts';
import { advanceBorder, carryOf, createBorder, crossWhite, nextX, nextY } from './border.ts';

/** The 4-connected components: a label for each black leaf, in code order. O(leaves), apart from union-find. */
export function labelSametTamminen(sequence: LeafSequence): Labeling {
  const { level, leaves } = sequence;
  const side = 1 << level;
  // Two sides further on than a black segment stands a leaf of the component behind it.
  const owners = 2 * side;
  const border = createBorder(level, owners);
  const labels = new Int32Array(countBlackLeaves(sequence));
  for (let leaf = 0, code = 0, x = 0, y = 0, node = 0; node < labels.length; leaf++) {
    const size = 1 << (leaves[leaf] >> 1);
    if (leaves[leaf] & BLACK) {
      labels[node] = node;
      const root = crossBlack(border, owners, x, size, node++, labels);
      crossBlack(border, owners, side + y, size, root, labels);
    } else {
      crossWhite(border, owners, x, size);
      crossWhite(border, owners, side + y, size);
    }
    code += size * size;
    x = nextX(x, carryOf(code));
    y = nextY(y, carryOf(code));
  }
  return { count: numberSets(labels, labels.length), labels };
}

/** Moves the border over a black leaf, joins its set to those of the leaves that it meets, and returns the root. */
function crossBlack(
  border: Int32Array,
  owners: number,
  start: number,
  size: number,
  set: number,
  sets: Int32Array,
): number {
  const end = start + size;
  let root = set;
  let segment = 0;
  let owner = 0;
  for (let at = start; at < end; at = segment >> 1) {
    segment = border[at];
    owner = border[owners + at];
    if (segment & BLACK && owner !== root) root = unite(sets, root, owner);
  }
  if (advanceBorder(border, start, end, BLACK, segment)) border[owners + end] = owner;
  border[owners + start] = root;
  return root;
}

/**
 * Writes the labels of `labelSametTamminen` into an image of the tree's size, with 0 for white, and returns it.
 * O(pixels). Throws if `image` has another length, or a type that cannot hold the labels.
 */
export function paintSametTamminen(
  { level, leaves }: LeafSequence,
  { labels, count }: Labeling,
  image: Int32Array = new Int32Array(4 ** level),
): Int32Array {
  clearLabelImage(image, level, count);
  for (let leaf = 0, code = 0, node = 0; leaf < leaves.length; leaf++) {
    const size = 1 << (leaves[leaf] >> 1);
    if (leaves[leaf] & BLACK) paintBlock(image, 1 << level, pixelOfCode(code, level), size, labels[node++]);
    code += size * size;
  }
  return image;
}
