/// <reference lib="dom" />
// What the explorer draws: a quadtree in one of three views, and one leaf's walks on top.

import { BLACK, type Block, NONE, type PointerTree, pointer, qmat } from '../../../../algorithms/index.ts';
import type { Walk } from './walk.ts';

export type View = 'quadtree' | 'components' | 'skeleton';

/** Okabe and Ito's, for the sides north, east, south and west. */
export const SIDE_COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'] as const;
const LEAF_COLOR = '#f0e442';

type Context = CanvasRenderingContext2D;

/** Returns a sentence about what it drew. */
export function drawTree(context: Context, tree: PointerTree, view: View): string {
  const scale = context.canvas.width >> tree.level;
  const fill = (color: string, x: number, y: number, size: number): void => {
    context.fillStyle = color;
    context.fillRect(x * scale, y * scale, size * scale, size * scale);
  };
  fill('#fff', 0, 0, 1 << tree.level);
  const { labels, count } = pointer.label(tree);
  const leaves = { black: 0, white: 0 };
  context.beginPath();
  pointer.forEachLeaf(tree, (leaf, x, y, size) => {
    const isBlack = pointer.color(tree, leaf) === BLACK;
    leaves[isBlack ? 'black' : 'white']++;
    // The golden angle keeps successive labels far apart in hue.
    const colors = { quadtree: '#555c66', components: `hsl(${labels[leaf] * 137.5} 60% 55%)`, skeleton: '#d9dde2' };
    if (isBlack) fill(colors[view], x, y, size);
    if (view === 'quadtree') context.rect(x * scale, y * scale, size * scale, size * scale);
  });
  const skeleton = qmat.skeleton(tree);
  for (const { x, y, size, distance } of view === 'skeleton' ? skeleton : []) {
    fill('#1f2328', x, y, size);
    const reach = Math.min(distance, 1 << tree.level);
    const [left, top] = [x, y].map((start) => (start + size / 2 - reach) * scale);
    context.rect(left, top, 2 * reach * scale, 2 * reach * scale);
  }
  Object.assign(context, { strokeStyle: view === 'skeleton' ? '#0072b288' : '#aab1ba', lineWidth: 1 }).stroke();
  const shown = (number: number): string => number.toLocaleString('en');
  return (
    `Leaves: ${shown(leaves.black)} black and ${shown(leaves.white)} white. ` +
    `Components: ${shown(count)}. Blocks in the skeleton: ${shown(skeleton.length)}.`
  );
}

/** Each side's neighbour is filled, and the nodes on the way to it are outlined. */
export function drawWalks(
  context: Context,
  tree: PointerTree,
  leaf: number,
  walks: readonly (Walk | undefined)[],
): void {
  const scale = context.canvas.width >> tree.level;
  const box = ({ x, y, size }: Block, inset = 0): [number, number, number, number] => [
    x * scale + inset,
    y * scale + inset,
    size * scale - 2 * inset,
    size * scale - 2 * inset,
  ];
  context.lineWidth = 4;
  for (const [side, walk] of walks.entries()) {
    if (!walk) continue;
    context.strokeStyle = SIDE_COLORS[side];
    context.fillStyle = `${SIDE_COLORS[side]}aa`;
    // Walks share their first nodes, so each side's outline lies a little further in.
    for (const node of [...walk.up, ...walk.down].filter((each) => each !== walk.neighbor)) {
      const block = pointer.block(tree, node);
      context.setLineDash(walk.up.includes(node) ? [] : [12, 8]);
      context.strokeRect(...box(block, 2 + Math.min(4, (block.size * scale) / 24) * side));
    }
    if (walk.neighbor !== NONE) context.fillRect(...box(pointer.block(tree, walk.neighbor)));
  }
  context.setLineDash([]);
  Object.assign(context, { fillStyle: LEAF_COLOR, strokeStyle: '#000', lineWidth: 2 });
  context.fillRect(...box(pointer.block(tree, leaf)));
  context.strokeRect(...box(pointer.block(tree, leaf)));
}
