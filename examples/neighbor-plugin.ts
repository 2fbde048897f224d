// A neighbour finder that never looks for the common ancestor: every query descends from the root.
//   quadbench run neighbors-worst-case --plugin neighbor-plugin.ts

import { NONE, type PointerTree, pointer } from 'quadbench';
import { defineNeighborFinder, definePlugin } from 'quadbench/plugin';

// North, east, south, west.
const STEP_X = [0, 1, 0, -1];
const STEP_Y = [-1, 0, 1, 0];

/** The smallest node at the pixel whose side is at least `minimumSize`. */
function descend(tree: PointerTree, x: number, y: number, minimumSize: number): number {
  const side = 1 << tree.level;
  if (x < 0 || y < 0 || x >= side || y >= side) return NONE;
  let node = 0;
  for (let size = side >> 1; size >= minimumSize && tree.children[node] >= 0; size >>= 1) {
    node = tree.children[node] + (x & size ? 1 : 0) + (y & size ? 2 : 0);
  }
  return node;
}

const topDown = defineNeighborFinder<PointerTree>({
  id: 'top-down',
  build: pointer.build,
  block: pointer.block,
  locate: (tree, x, y) => descend(tree, x, y, 1),
  neighbor(tree, leaf, side) {
    const { x, y, size } = pointer.block(tree, leaf);
    return descend(tree, x + STEP_X[side] * size, y + STEP_Y[side] * size, size);
  },
});

export default definePlugin({ contenders: [topDown] });
