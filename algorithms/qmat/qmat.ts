// The quadtree medial axis transform (Samet 1985, section 3): the quadtree whose black leaves are the skeleton.
// O(leaves) in the worst case. A node takes 12 bytes.

import {
  allocatePointerTree,
  BLACK_LEAF,
  forEachPointerLeaf,
  type PointerTree,
  ROOT,
  WHITE_LEAF,
} from '../pointer/tree.ts';
import { assertTree, distanceOf } from './distance.ts';
import { findSkeleton, type Skeleton, type SkeletonBlock } from './skeleton.ts';

/** The pointer quadtree whose black leaves are a skeleton's blocks, each with its distance. 12 bytes a node. */
export interface Qmat extends PointerTree {
  /** DIST by node: 0 unless it is black, and Infinity for a black root. */
  readonly distances: Float32Array;
}

/** The QMAT of a tree, which is left as it is. O(leaves). Throws if the argument is no pointer tree. */
export function buildQmat(tree: PointerTree): Qmat {
  return qmatOf(tree, findSkeleton(tree));
}

/** The QMAT of the black leaves that are not marked as subsumed. The marks are used up. */
export function qmatOf({ children, level }: PointerTree, { margins, subsumed: blank }: Skeleton): Qmat {
  const grayCount = markBlank(children, blank, ROOT);
  const qmat = { ...allocatePointerTree(level, grayCount), distances: new Float32Array(4 * grayCount + 4) };
  let free = 4;
  const copy = (node: number, target: number, size: number): void => {
    const link = blank[node] ? WHITE_LEAF : children[node];
    const first = free;
    qmat.children[target] = link < 0 ? link : first;
    if (link === BLACK_LEAF) qmat.distances[target] = distanceOf(node, size, margins[node]);
    if (link < 0) return;
    free += 4;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      qmat.parents[first + quadrant] = target;
      copy(link + quadrant, first + quadrant, size >> 1);
    }
  };
  copy(ROOT, ROOT, 1 << level);
  return qmat;
}

/** Adds the nodes with no skeleton block in them to the subsumed leaves. Returns the number of gray nodes left. */
function markBlank(children: Int32Array, blank: Uint8Array, node: number): number {
  const first = children[node];
  if (first < 0) return 0;
  let grayCount = 0;
  let holdsBlock = false;
  for (let child = first; child < first + 4; child++) {
    const link = children[child];
    if (link >= 0) grayCount += markBlank(children, blank, child);
    else if (link === BLACK_LEAF && !blank[child]) holdsBlock = true;
  }
  if (holdsBlock || grayCount > 0) return grayCount + 1;
  blank[node] = 1;
  return 0;
}

export function assertQmat(qmat: Qmat): void {
  assertTree(qmat);
  if (qmat.distances?.length !== qmat.children.length) {
    throw new RangeError('a QMAT needs a distance for each node: use buildQmat');
  }
  // Whole numbers lose a pixel's distance of one half.
  if (ArrayBuffer.isView(qmat.distances) && !qmat.distances.constructor.name.startsWith('Float')) {
    throw new TypeError(`a QMAT's distances must be a Float32Array, not ${qmat.distances.constructor.name}`);
  }
}

/** A QMAT's skeleton blocks, in code order. O(nodes). Throws if the argument is no QMAT. */
export function qmatBlocks(qmat: Qmat): SkeletonBlock[] {
  assertQmat(qmat);
  const blocks: SkeletonBlock[] = [];
  forEachPointerLeaf(qmat, (leaf, x, y, size) => {
    if (qmat.children[leaf] === BLACK_LEAF) blocks.push({ x, y, size, distance: qmat.distances[leaf] });
  });
  return blocks;
}
