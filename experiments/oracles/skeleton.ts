// Distances, skeleton and QMAT size from the pixels and the definitions (Samet 1985, section 3).

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import { BLACK, type Block } from '../../algorithms/core/vocabulary.ts';
import type { SkeletonBlock } from '../../algorithms/qmat/index.ts';
import { BlockOracle } from './blocks.ts';

export interface SkeletonFacts {
  /** Every black leaf with its DIST, in code order. */
  readonly blocks: readonly SkeletonBlock[];
  readonly skeleton: readonly SkeletonBlock[];
  readonly quadtreeNodes: number;
  readonly qmatNodes: number;
}

export function oracleSkeleton(bitmap: Bitmap): SkeletonFacts {
  const oracle = new BlockOracle(bitmap);
  const steps = stepsToWhite(bitmap);
  const blocks: SkeletonBlock[] = [];
  let leaves = 0;
  oracle.forEachLeaf((leaf) => {
    leaves++;
    const { x, y, size, color } = leaf;
    if (color === BLACK) blocks.push({ x, y, size, distance: centreToWhite(leaf, steps, bitmap.width) });
  });
  const skeleton = withoutSubsumed(blocks, bitmap.width);
  return { blocks, skeleton, quadtreeNodes: (4 * leaves - 1) / 3, qmatNodes: nodesAround(skeleton, bitmap.width) };
}

/** King's moves from each pixel to a white one, by Rosenfeld and Pfaltz's two passes. A black frame surrounds them. */
function stepsToWhite({ width, pixels }: Bitmap): Float32Array {
  const stride = width + 2;
  const steps = new Float32Array(stride * stride).fill(Number.POSITIVE_INFINITY);
  for (const sign of [1, -1]) {
    const start = sign === 1 ? 0 : width - 1;
    for (let y = start; y >= 0 && y < width; y += sign) {
      for (let x = start; x >= 0 && x < width; x += sign) {
        const at = (y + 1) * stride + x + 1;
        const before = at - sign * stride;
        steps[at] = pixels[y * width + x]
          ? Math.min(steps[at], 1 + Math.min(steps[at - sign], steps[before - 1], steps[before], steps[before + 1]))
          : 0;
      }
    }
  }
  return steps;
}

/** A pixel's centre is half a step nearer to a white pixel's border. A larger block's is a corner of four pixels. */
function centreToWhite({ x, y, size }: Block, steps: Float32Array, width: number): number {
  const stride = width + 2;
  const at = (y + (size >> 1) + 1) * stride + x + (size >> 1) + 1;
  if (size === 1) return steps[at] - 0.5;
  return Math.min(steps[at], steps[at - 1], steps[at - stride], steps[at - stride - 1]);
}

/** S(inner) ⊆ S(outer), unclipped. */
export function subsumes(outer: SkeletonBlock, inner: SkeletonBlock): boolean {
  const shift = (outer.size - inner.size) / 2;
  const apart = Math.max(Math.abs(outer.x - inner.x + shift), Math.abs(outer.y - inner.y + shift));
  return apart + inner.distance <= outer.distance;
}

/** Tries each square against every block that starts in it. */
function withoutSubsumed(blocks: readonly SkeletonBlock[], width: number): SkeletonBlock[] {
  const startingAt = new Int32Array(width * width).fill(-1);
  blocks.forEach(({ x, y }, index) => {
    startingAt[y * width + x] = index;
  });
  const subsumed = new Uint8Array(blocks.length);
  for (const outer of blocks) {
    const margin = outer.distance - outer.size / 2;
    if (margin === 0) continue;
    for (let y = Math.max(0, outer.y - margin); y < Math.min(width, outer.y + outer.size + margin); y++) {
      for (let x = Math.max(0, outer.x - margin); x < Math.min(width, outer.x + outer.size + margin); x++) {
        const index = startingAt[y * width + x];
        if (index >= 0 && blocks[index] !== outer && subsumes(outer, blocks[index])) subsumed[index] = 1;
      }
    }
  }
  return blocks.filter((_, index) => !subsumed[index]);
}

/** The nodes of the smallest quadtree that has these blocks, given in code order, among its leaves. */
function nodesAround(blocks: readonly SkeletonBlock[], width: number): number {
  let grays = 0;
  blocks.forEach(({ x, y, size }, index) => {
    const previous = blocks[index - 1];
    const apart = previous ? (x ^ previous.x) | (y ^ previous.y) : width;
    for (let ancestor = 2 * size; ancestor <= apart; ancestor *= 2) grays++;
  });
  return 4 * grays + 1;
}

const STEPS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
];

/** For each pair of equal neighbours in a complete tree, the links up to their common ancestor and down again. */
export function forEachSearch(width: number, note: (direction: number, visits: number) => void): void {
  for (let side = width; side > 1; side /= 2) {
    for (const [direction, [right, down]] of STEPS.entries()) {
      for (let y = Math.max(0, -down); y < side - Math.max(0, down); y++) {
        for (let x = Math.max(0, -right); x < side - Math.max(0, right); x++)
          note(direction, 2 * (32 - Math.clz32((x ^ (x + right)) | (y ^ (y + down)))));
      }
    }
  }
}
