// The coloured layer of a plot: exact blocks where they are few enough, and otherwise an embedded picture.

import { BLACK } from '../../../algorithms/core/vocabulary.ts';
import { forEachPackedLeaf, type PackedTree } from '../../../algorithms/packed/index.ts';
import { loadSharp } from '../../../datasets/images/libvips.ts';
import type { LabelImage } from './label-image.ts';

const COLOR_COUNT = 89;
const WHITE_RGB = 0xffffff;

/** Hues step by about the golden angle, so that near labels get far colours. All are light enough for dark lines. */
const PALETTE = Int32Array.from({ length: COLOR_COUNT }, (_, index) => {
  const hue = 0.57 + (index * 34) / COLOR_COUNT;
  const middle = [175, 190, 160][index % 3];
  const channel = (turn: number): number => Math.round(middle + 64 * Math.cos(2 * Math.PI * (hue - turn)));
  return (channel(0) << 16) | (channel(1 / 3) << 8) | channel(2 / 3);
});

const colorOf = (label: number): number => (label === 0 ? WHITE_RGB : PALETTE[(label - 1) % COLOR_COUNT]);

export const squarePath = (x: number, y: number, size: number): string => `M${x} ${y}h${size}v${size}h-${size}z`;

/** A path for each colour, with a square for each black leaf. */
export function blockFill(tree: PackedTree, labels: LabelImage): string {
  const startingInRow: [x: number, size: number][][] = Array.from({ length: labels.height }, () => []);
  forEachPackedLeaf(tree, (x, y, size, color) => {
    if (color === BLACK) startingInRow[y].push([x, size]);
  });
  const paths = new Map<number, string>();
  let y = 0;
  for (const row of labels.rows()) {
    for (const [x, size] of startingInRow[y]) {
      const color = colorOf(row[x]);
      paths.set(color, (paths.get(color) ?? '') + squarePath(x, y, size));
    }
    y++;
  }
  return [...paths].map(([color, d]) => `<path fill="#${color.toString(16).padStart(6, '0')}" d="${d}"/>`).join('\n');
}

/** A picture whose pixels are the mean colours of squares of `step` image pixels, a power of two. */
export async function pictureFill(labels: LabelImage, step: number): Promise<string> {
  const width = Math.ceil(labels.width / step);
  const height = Math.ceil(labels.height / step);
  // Ink is the distance from white, so what lies beyond the image adds nothing.
  const ink = new Uint32Array(3 * width * height);
  let y = 0;
  for (const row of labels.rows()) addInk(row, ink.subarray(3 * width * Math.floor(y++ / step)), Math.log2(step));
  const rgb = new Uint8Array(ink.length).map((_, index) => 255 - Math.round(ink[index] / step ** 2));
  const sharp = await loadSharp();
  const png = await sharp(rgb, { raw: { width, height, channels: 3 } })
    .png()
    .toBuffer();
  const size = `width="${width * step}" height="${height * step}"`;
  return (
    `<image ${size} image-rendering="optimizeSpeed" style="image-rendering:pixelated" ` +
    `xlink:href="data:image/png;base64,${png.toString('base64')}"/>`
  );
}

function addInk(row: Int32Array, ink: Uint32Array, shift: number): void {
  for (let x = 0; x < row.length; x++) {
    if (row[x] === 0) continue;
    const amount = WHITE_RGB - colorOf(row[x]);
    const at = 3 * (x >> shift);
    ink[at] += amount >> 16;
    ink[at + 1] += (amount >> 8) & 255;
    ink[at + 2] += amount & 255;
  }
}
