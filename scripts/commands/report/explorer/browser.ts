/// <reference lib="dom" />
// The explorer's script. It runs in the page, bundled with the parts of the library that it uses.

import { type Block, NONE, pointer, type Side } from '../../../../algorithms/index.ts';
import { InputError } from '../../../../datasets/input-error.ts';
import { reduceToLevel } from '../../../../datasets/levels.ts';
import { drawTree, drawWalks, type View, type Window } from './drawing.ts';
import { type Foreground, type Reading, readOwnPicture } from './own-picture.ts';
import { Scene } from './scene.ts';
import { walkTo } from './walk.ts';

const SAMPLE_SIDE = 256;
/** The fewest pixels across that zooming leaves. */
const LEAST_SPAN = 8;
/** In CSS pixels. A pointer that moves less has clicked, and not dragged. */
const SLACK = 5;
const COLOR_NAMES = ['white', 'black', 'subdivided'];
const ARROWS = ['ArrowUp', 'ArrowRight', 'ArrowDown', 'ArrowLeft'];

const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [picture, level, view, foreground] = ['picture', 'level', 'view', 'foreground'].map(byId<HTMLSelectElement>);
const [zoomIn, zoomOut] = ['zoom-in', 'zoom-out'].map(byId<HTMLButtonElement>);
const chooser = byId<HTMLInputElement>('file');
const [base, overlay] = ['base', 'overlay'].map(
  (id) => byId<HTMLCanvasElement>(id).getContext('2d') as CanvasRenderingContext2D,
);
const { canvas } = overlay;
const sides = Array.from(document.querySelectorAll<HTMLInputElement>('#walks input'));
const files = new Map<HTMLOptionElement, File>();

let scene: Scene | undefined;
let shown: Window = { left: 0, top: 0, span: 1 };
/** In the picture's pixels. Once it is picked, it no longer follows the pointer. */
let point = { x: 0, y: 0, picked: false };
/** Reading takes a while, and only the last request may show its result. */
let requests = 0;

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);
const sideOf = ({ tree }: Scene): number => 2 ** tree.level;
const describe = ({ x, y, size, color }: Block): string => `${COLOR_NAMES[color]}, ${size}×${size} at ${x}, ${y}`;

function readSample({ dataset }: HTMLOptionElement): Reading {
  const bits = atob(dataset.bits ?? '');
  const flip = Number(foreground.value !== 'dark');
  const pixel = (_: unknown, index: number): number => ((bits.charCodeAt(index >> 3) >> (index & 7)) & 1) ^ flip;
  const whole = {
    width: SAMPLE_SIDE,
    height: SAMPLE_SIDE,
    pixels: Uint8Array.from({ length: SAMPLE_SIDE ** 2 }, pixel),
  };
  return { bitmap: reduceToLevel(whole, Number(level.value)), notices: [] };
}

/** Shows what the controls say. A picture that cannot be read leaves nothing of the one before. */
async function rebuild(): Promise<void> {
  const request = ++requests;
  const [option] = picture.selectedOptions;
  const file = files.get(option);
  const before = scene;
  byId('reduction').hidden = file !== undefined;
  byId('facts').textContent = 'Reading…';
  try {
    const chosen = foreground.value === 'dark' ? undefined : (foreground.value as Foreground);
    const { bitmap, threshold, notices } = file ? await readOwnPicture(file, chosen) : readSample(option);
    if (request !== requests) return;
    scene = new Scene(bitmap);
    const split = threshold === undefined ? '' : `, split at the grey value ${threshold}`;
    byId('size').textContent = `${file ? 'Whole, at' : 'Reduced to'} ${bitmap.width}×${bitmap.height} pixels${split}.`;
    byId('problem').textContent = notices.join(' ');
    if (scene.width !== before?.width || scene.height !== before.height) {
      shown = { left: 0, top: 0, span: sideOf(scene) };
      point = { x: scene.width * 0.49, y: scene.height * 0.49, picked: false };
    }
  } catch (error) {
    if (request !== requests) return;
    scene = undefined;
    const cause = error instanceof InputError ? error.message : `the browser failed on it (${error})`;
    byId('problem').textContent =
      `${option.text} cannot be shown: ${cause}. The command “quadbench analyze” reads more, TIFF and 16 bits too.`;
  }
  redraw();
}

function redraw(): void {
  byId('scene').hidden = !scene;
  if (!scene) return;
  const room = sideOf(scene) - shown.span;
  shown = { ...shown, left: clamp(shown.left, room), top: clamp(shown.top, room) };
  const tooSmall = drawTree(base, scene, view.value as View, shown);
  byId('facts').textContent = scene.describe(view.value === 'skeleton');
  byId('zoom').textContent = `${sideOf(scene) / shown.span}×${tooSmall ? '; zoom in to see the smallest blocks' : ''}`;
  [zoomIn.disabled, zoomOut.disabled] = [shown.span <= LEAST_SPAN, room === 0];
  // Unless there is something to drag, a finger scrolls the page.
  canvas.style.touchAction = room === 0 ? 'auto' : 'none';
  showLeaf();
}

const leafOf = (of: Scene): number =>
  pointer.locate(of.tree, Math.floor(clamp(point.x, sideOf(of) - 1)), Math.floor(clamp(point.y, sideOf(of) - 1)));

function showLeaf(): void {
  if (!scene) return;
  const { tree } = scene;
  const leaf = leafOf(scene);
  const walks = sides.map((_, side) => walkTo(tree, leaf, side as Side));
  byId('leaf').textContent = `${point.picked ? 'Picked leaf' : 'Leaf'}: ${describe(pointer.block(tree, leaf))}`;
  for (const [side, { neighbor, up, down }] of walks.entries()) {
    const found = neighbor === NONE ? 'the image’s edge' : describe(pointer.block(tree, neighbor));
    byId(`found-${side}`).textContent = found;
    byId(`visited-${side}`).textContent = `${up.length} up, ${down.length} down`;
  }
  const wanted = walks.map((walk, side) => (sides[side].checked ? walk : undefined));
  drawWalks(overlay, tree, leaf, wanted, shown);
}

/** Around the picked leaf. Without one, the pointer has only left the point at an edge, on its way to a button. */
function centre(span = shown.span): void {
  const middle = (start: number, end = 0): number => (start + Math.min(start + shown.span, end)) / 2;
  if (!point.picked)
    point = { x: middle(shown.left, scene?.width), y: middle(shown.top, scene?.height), picked: false };
  shown = { left: point.x - span / 2, top: point.y - span / 2, span };
  redraw();
}

function pointAt({ offsetX, offsetY }: PointerEvent): { x: number; y: number } {
  const scale = shown.span / canvas.clientWidth;
  return { x: shown.left + offsetX * scale, y: shown.top + offsetY * scale };
}

function addPicture(file: File | undefined): void {
  if (!file) return;
  const option = new Option(file.name, undefined, false, true);
  files.set(option, file);
  picture.add(option);
  chooser.value = '';
  void rebuild();
}

let press: { readonly x: number; readonly y: number; readonly from: Window; dragged: boolean } | undefined;

canvas.onpointerdown = ({ clientX, clientY, pointerId }) => {
  press = { x: clientX, y: clientY, from: shown, dragged: false };
  canvas.setPointerCapture(pointerId);
};
canvas.onpointermove = (event) => {
  if (press) {
    const [dx, dy, scale] = [event.clientX - press.x, event.clientY - press.y, shown.span / canvas.clientWidth];
    press.dragged ||= Math.hypot(dx, dy) > SLACK;
    if (!press.dragged) return;
    shown = { ...shown, left: press.from.left - dx * scale, top: press.from.top - dy * scale };
    redraw();
  } else if (!point.picked) {
    point = { ...pointAt(event), picked: false };
    showLeaf();
  }
};
canvas.onpointerup = (event) => {
  if (scene && press && !press.dragged) {
    const before = point.picked ? leafOf(scene) : NONE;
    point = { ...pointAt(event), picked: true };
    point.picked = leafOf(scene) !== before;
    showLeaf();
  }
  press = undefined;
};
canvas.onpointercancel = () => {
  press = undefined;
};
canvas.onkeydown = (event) => {
  if (!scene || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === '+' || event.key === '-') (event.key === '+' ? zoomIn : zoomOut).click();
  if (event.key === 'Escape') point.picked = false;
  const side = ARROWS.indexOf(event.key);
  if (side >= 0) {
    event.preventDefault();
    const { x, y, size } = pointer.block(scene.tree, leafOf(scene));
    const beyond = [{ y: y - 0.5 }, { x: x + size + 0.5 }, { y: y + size + 0.5 }, { x: x - 0.5 }][side];
    point = { ...point, ...beyond, picked: true };
  }
  const inside = [point.x - shown.left, point.y - shown.top].every((offset) => offset >= 0 && offset < shown.span);
  if (side < 0 || inside) showLeaf();
  else centre();
};

zoomIn.onclick = () => centre(shown.span / 2);
zoomOut.onclick = () => centre(shown.span * 2);
for (const control of [picture, level, foreground]) control.onchange = rebuild;
for (const control of sides) control.onchange = showLeaf;
view.onchange = redraw;
chooser.onchange = () => addPicture(chooser.files?.[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  addPicture(event.dataTransfer?.files[0]);
};
// After Back, a browser sets the controls as they were, but only once the script has run.
addEventListener('pageshow', () => setTimeout(rebuild));
