/// <reference lib="dom" />
// The explorer's script. It runs in the page, bundled with the parts of the library that it uses.

import { greyOf } from '../../../../algorithms/core/from-array.ts';
import {
  type Bitmap,
  type Block,
  bitmapFromArray,
  NONE,
  type PointerTree,
  pointer,
  type Side,
} from '../../../../algorithms/index.ts';
import { otsuThreshold } from '../../../../datasets/images/otsu.ts';
import { reduceToLevel } from '../../../../datasets/levels.ts';
import { drawTree, drawWalks, type View } from './drawing.ts';
import { walkTo } from './walk.ts';

const SIDE = 256;
const COLOR_NAMES = ['white', 'black', 'subdivided'];
const ARROWS = ['ArrowUp', 'ArrowRight', 'ArrowDown', 'ArrowLeft'];

const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [picture, level, view] = ['picture', 'level', 'view'].map(byId<HTMLSelectElement>);
const [file, invert] = ['file', 'invert'].map(byId<HTMLInputElement>);
const [base, overlay] = ['base', 'overlay'].map(
  (id) => byId<HTMLCanvasElement>(id).getContext('2d') as CanvasRenderingContext2D,
);
const sides = Array.from(document.querySelectorAll<HTMLInputElement>('#walks input'));

const bitmaps = Array.from(picture.options, ({ dataset }): Bitmap => {
  const bits = atob(dataset.bits ?? '');
  const pixel = (_: unknown, index: number): number => (bits.charCodeAt(index >> 3) >> (index & 7)) & 1;
  return { width: SIDE, height: SIDE, pixels: Uint8Array.from({ length: SIDE * SIDE }, pixel) };
});
let tree: PointerTree;
/** As shares of the side, so that it stays put when the level changes. */
let point = { x: 0.49, y: 0.49 };

function rebuild(): void {
  const chosen = bitmaps[picture.selectedIndex];
  const pixels = chosen.pixels.map((pixel) => pixel ^ Number(invert.checked));
  tree = pointer.build(reduceToLevel({ ...chosen, pixels }, Number(level.value)));
  byId('facts').textContent = drawTree(base, tree, view.value as View);
  showLeaf();
}

function pointedLeaf(): number {
  const [x, y] = [point.x, point.y].map((share) => Math.floor(Math.min(Math.max(share, 0), 0.9999) * 2 ** tree.level));
  return pointer.locate(tree, x, y);
}

const describe = ({ x, y, size, color }: Block): string => `${COLOR_NAMES[color]}, ${size}×${size} at ${x}, ${y}`;

function showLeaf(): void {
  const leaf = pointedLeaf();
  const walks = sides.map((_, side) => walkTo(tree, leaf, side as Side));
  byId('leaf').textContent = `Leaf: ${describe(pointer.block(tree, leaf))}`;
  for (const [side, { neighbor, up, down }] of walks.entries()) {
    const found = neighbor === NONE ? 'the image’s edge' : describe(pointer.block(tree, neighbor));
    byId(`found-${side}`).textContent = found;
    byId(`visited-${side}`).textContent = `${up.length} up, ${down.length} down`;
  }
  overlay.clearRect(0, 0, overlay.canvas.width, overlay.canvas.height);
  drawWalks(
    overlay,
    tree,
    leaf,
    walks.map((walk, side) => (sides[side].checked ? walk : undefined)),
  );
}

/** The middle square of the picture, over white, dark where it is at or below Otsu's threshold. */
async function readPicture(chosen: File): Promise<Bitmap> {
  const image = await createImageBitmap(chosen);
  const canvas = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const side = Math.min(image.width, image.height);
  Object.assign(context, { fillStyle: '#fff', imageSmoothingEnabled: side > SIDE }).fillRect(0, 0, SIDE, SIDE);
  context.drawImage(image, (image.width - side) / 2, (image.height - side) / 2, side, side, 0, 0, SIDE, SIDE);
  const colors = context.getImageData(0, 0, SIDE, SIDE);
  const { data } = colors;
  const tally = new Uint32Array(256);
  for (let at = 0; at < data.length; at += 4) tally[greyOf(data[at], data[at + 1], data[at + 2])]++;
  const values = Float64Array.from(tally.keys()).filter((grey) => tally[grey] > 0);
  const threshold =
    otsuThreshold({ values, counts: Uint32Array.from(values, (grey) => tally[grey]), pixels: SIDE ** 2 }) ?? 127;
  return bitmapFromArray(colors, { threshold });
}

async function addPicture(chosen: File | undefined): Promise<void> {
  if (!chosen) return;
  const bitmap = await readPicture(chosen).catch(() => undefined);
  byId('problem').textContent = bitmap
    ? ''
    : `${chosen.name} is no picture that this browser can read. Try PNG or JPEG.`;
  if (!bitmap) return;
  bitmaps.push(bitmap);
  picture.add(new Option(chosen.name, undefined, true, true));
  rebuild();
}

for (const control of [picture, level, view, invert]) control.onchange = rebuild;
for (const control of sides) control.onchange = showLeaf;
file.onchange = () => addPicture(file.files?.[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  void addPicture(event.dataTransfer?.files[0]);
};
overlay.canvas.onpointerdown = overlay.canvas.onpointermove = ({ offsetX, offsetY }) => {
  point = { x: offsetX / overlay.canvas.clientWidth, y: offsetY / overlay.canvas.clientHeight };
  showLeaf();
};
overlay.canvas.onkeydown = (event) => {
  const side = ARROWS.indexOf(event.key);
  if (side < 0) return;
  event.preventDefault();
  const { x, y, size } = pointer.block(tree, pointedLeaf());
  const beyond = (position: number): number => (position + 0.5) / 2 ** tree.level;
  point = {
    ...point,
    ...[{ y: beyond(y - 1) }, { x: beyond(x + size) }, { y: beyond(y + size) }, { x: beyond(x - 1) }][side],
  };
  showLeaf();
};
rebuild();
