/// <reference lib="dom" />
// What the explorer draws: a part of a quadtree in one of three views, and one leaf's walks on top.

import { type Block, NONE, type PointerTree, pointer } from '../../../../algorithms/index.ts';
import { BLACK_LEAF, ROOT, WHITE_LEAF } from '../../../../algorithms/pointer/tree.ts';
import { distanceOf } from '../../../../algorithms/qmat/distance.ts';
import { SIDE_COLORS } from './colors.ts';
import type { Scene } from './scene.ts';
import type { Walk } from './walk.ts';

export type View = 'quadtree' | 'components' | 'skeleton';

/** The square of the picture that is shown, in its pixels. `span` is a power of two. */
export interface Window {
  readonly left: number;
  readonly top: number;
  readonly span: number;
}

type Context = CanvasRenderingContext2D;

const LEAF_COLOR = '#f0e442';
/** In the canvas' pixels. Smaller squares get no outline, which would be all that one sees of them. */
const LEAST_OUTLINED = 8;
/** A picked leaf that is smaller gets a ring. */
const LEAST_VISIBLE = 12;

/** A pixel of an ImageData, as one word. */
const wordOf = (red: number, green: number, blue: number): number =>
  new Uint32Array(Uint8Array.of(red, green, blue, 255).buffer)[0];
const [PAPER, INK, PALE, DARK] = [
  wordOf(255, 255, 255),
  wordOf(85, 92, 102),
  wordOf(217, 221, 226),
  wordOf(31, 35, 40),
];
/** For a dot of the canvas that holds both colours. A line of one pixel stays visible at any size. */
const MIXED = wordOf(150, 156, 164);
/** The golden angle keeps successive labels far apart in hue. */
const HUES = Uint32Array.from({ length: 256 }, (_, label) => {
  const channel = (third: number): number => 150 + 85 * Math.cos(((label * 137.5 - third * 120) * Math.PI) / 180);
  return wordOf(channel(0), channel(1), channel(2));
});

/** Any black leaf below a gray node, which always has one. */
function blackLeafIn({ children }: PointerTree, gray: number): number {
  let node = gray;
  while (children[node] >= 0) {
    node = children[node];
    while (children[node] === WHITE_LEAF) node++;
  }
  return node;
}

/** It descends no further than to the canvas' pixels. Returns whether some blocks were smaller than those. */
export function drawTree(context: Context, scene: Scene, view: View, { left, top, span }: Window): boolean {
  const { tree, labels } = scene;
  const side = context.canvas.width;
  const scale = side / span;
  const image = context.createImageData(side, side);
  const dots = new Uint32Array(image.data.buffer).fill(PAPER);
  const skeleton = view === 'skeleton' ? scene.skeleton() : undefined;
  const outlines = new Path2D();
  let tooSmall = false;
  const colorOf = (node: number): number => {
    const isLeaf = tree.children[node] === BLACK_LEAF;
    if (view === 'components') return HUES[labels[isLeaf ? node : blackLeafIn(tree, node)] & 255];
    if (!isLeaf) return MIXED;
    return skeleton ? (skeleton.subsumed[node] ? PALE : DARK) : INK;
  };
  const visit = (node: number, x: number, y: number, size: number): void => {
    if (x >= side || y >= side || x + size <= 0 || y + size <= 0) return;
    const first = tree.children[node];
    if (first >= 0 && size > 1) {
      const half = size / 2;
      for (let child = 0; child < 4; child++)
        visit(first + child, x + (child & 1) * half, y + (child >> 1) * half, half);
      return;
    }
    if (view === 'quadtree' && size >= LEAST_OUTLINED) outlines.rect(x + 0.5, y + 0.5, size, size);
    if (first === WHITE_LEAF) return;
    tooSmall ||= first >= 0;
    const [color, from, to] = [colorOf(node), Math.max(0, x), Math.min(side, x + size)];
    for (let row = Math.max(0, y); row < Math.min(side, y + size); row++) {
      dots.fill(color, row * side + from, row * side + to);
    }
    if (skeleton && first === BLACK_LEAF && !skeleton.subsumed[node]) {
      const reach = Math.min(distanceOf(node, size / scale, skeleton.margins[node]), 2 ** tree.level) * scale;
      if (2 * reach >= LEAST_OUTLINED) outlines.rect(x + size / 2 - reach, y + size / 2 - reach, 2 * reach, 2 * reach);
    }
  };
  const [x, y] = [left, top].map((start) => -Math.round(start * scale));
  visit(ROOT, x, y, 2 ** tree.level * scale);
  context.putImageData(image, 0, 0);
  const [right, bottom] = [x + scene.width * scale, y + scene.height * scale];
  // The padding, right of the picture and below it.
  context.fillStyle = '#eef0f3';
  context.fillRect(right, 0, Math.max(0, side - right), side);
  context.fillRect(0, bottom, side, Math.max(0, side - bottom));
  Object.assign(context, { strokeStyle: skeleton ? '#0072b288' : '#aab1ba', lineWidth: 1 }).stroke(outlines);
  return tooSmall;
}

/** Each side's neighbour is filled, and the nodes on the way to it are outlined. */
export function drawWalks(
  context: Context,
  tree: PointerTree,
  leaf: number,
  walks: readonly (Walk | undefined)[],
  { left, top, span }: Window,
): void {
  const scale = context.canvas.width / span;
  const box = ({ x, y, size }: Block, inset = 0): [number, number, number, number] => [
    x * scale - Math.round(left * scale) + inset,
    y * scale - Math.round(top * scale) + inset,
    size * scale - 2 * inset,
    size * scale - 2 * inset,
  ];
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  context.lineWidth = 3;
  for (const [side, walk] of walks.entries()) {
    if (!walk) continue;
    context.strokeStyle = SIDE_COLORS[side];
    context.fillStyle = `${SIDE_COLORS[side]}aa`;
    // Walks share their first nodes, so each side's outline lies a little further in.
    for (const node of [...walk.up, ...walk.down].filter((each) => each !== walk.neighbor)) {
      const block = pointer.block(tree, node);
      context.setLineDash(walk.up.includes(node) ? [] : [10, 6]);
      const inset = 1.5 + Math.min(3, (block.size * scale) / 24) * side;
      if (block.size * scale >= LEAST_OUTLINED) context.strokeRect(...box(block, inset));
    }
    if (walk.neighbor !== NONE) context.fillRect(...box(pointer.block(tree, walk.neighbor)));
  }
  context.setLineDash([]);
  Object.assign(context, { fillStyle: LEAF_COLOR, strokeStyle: '#000', lineWidth: 2 });
  const [x, y, size] = box(pointer.block(tree, leaf));
  context.fillRect(x, y, size, size);
  context.strokeRect(x, y, size, size);
  if (size >= LEAST_VISIBLE) return;
  context.beginPath();
  context.arc(x + size / 2, y + size / 2, 1.5 * LEAST_VISIBLE, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: LEAF_COLOR, lineWidth: 5 }).stroke();
}
