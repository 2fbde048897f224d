// The block decomposition coloured by component, cropped to the image. SVG coordinates are image pixels.

import { forEachPackedLeaf } from '../../../algorithms/packed/index.ts';
import { forEachNode, TILE_SIZE } from '../../../algorithms/packed/tree.ts';
import type { SkeletonBlock } from '../../../algorithms/qmat/index.ts';
import { loadSharp } from '../../../datasets/images/libvips.ts';
import type { LabelImage } from './label-image.ts';
import type { Image } from './methods.ts';
import { blockFill, pictureFill, squarePath } from './plot-fill.ts';

const LARGEST_SIDE = 2048;
const LARGEST_ZOOM = 64;
/** In plot pixels. Outlines of anything smaller would hide its colour. */
const SMALLEST_OUTLINE = 8;
const MOST_VECTOR_BLOCKS = 200_000;

/** Plot pixels per image pixel: a power of two, so that block edges fall on whole pixels. */
function zoomOf({ size }: Image): number {
  return Math.min(LARGEST_SIDE / 2 ** size.level, LARGEST_ZOOM);
}

/** The side, in image pixels, below which blocks and skeleton squares get no outline. */
export function smallestOutline(image: Image): number {
  return SMALLEST_OUTLINE / zoomOf(image);
}

/** Viewers limit the length of an attribute, so long paths are cut into several. */
function paths(parts: readonly string[]): string {
  const elements: string[] = [];
  for (let at = 0; at < parts.length; at += 2000) elements.push(`<path d="${parts.slice(at, at + 2000).join('')}"/>`);
  return elements.join('\n');
}

function blockOutlines(image: Image): string {
  const { tree } = image;
  const smallest = smallestOutline(image);
  const squares: string[] = [];
  const outline = (x: number, y: number, size: number): void => {
    if (size >= smallest && x < tree.width && y < tree.height) squares.push(squarePath(x, y, size));
  };
  // The tiles of a huge image may hold a leaf for every pixel, and none of those is drawn.
  if (smallest > TILE_SIZE) forEachNode(tree, (_, x, y, size) => outline(x, y, size));
  else forEachPackedLeaf(tree, outline);
  // The group is faded as a whole. Faded strokes would show darker where two of its paths meet.
  const style = `fill="none" stroke="#30363d" opacity="0.45" stroke-width="${1 / zoomOf(image)}"`;
  return `<g id="blocks" ${style}>${paths(squares)}</g>`;
}

/** Each skeleton block is shaded, and its square is outlined. An all-black image's endless square is its border. */
function skeletonLayer(image: Image, blocks: readonly SkeletonBlock[]): string {
  const shaded = blocks.map(({ x, y, size }) => squarePath(x, y, size));
  const squares = blocks.map(({ x, y, size, distance }) => {
    const radius = Number.isFinite(distance) ? distance : size / 2;
    return squarePath(x + size / 2 - radius, y + size / 2 - radius, 2 * radius);
  });
  return `<g id="skeleton-blocks" fill-opacity="0.14">${paths(shaded)}</g>
<g id="skeleton" fill="none" stroke="#000" stroke-width="${1.5 / zoomOf(image)}">${paths(squares)}</g>`;
}

interface Layers {
  readonly labels: LabelImage;
  readonly skeleton?: readonly SkeletonBlock[];
  /** Whether a black block may hold several components. */
  readonly blocksAreMixed?: boolean;
}

async function plotSvg(image: Image, { labels, skeleton, blocksAreMixed }: Layers): Promise<Buffer> {
  const { width, height, count } = labels;
  const { blackLeaves, whiteLeaves } = image.size;
  const zoom = zoomOf(image);
  const fill =
    blackLeaves <= MOST_VECTOR_BLOCKS && !blocksAreMixed
      ? blockFill(image.tree, labels)
      : await pictureFill(labels, Math.max(1 / zoom, 1));
  const [across, down] = [width, height].map((side) => Math.ceil(side * zoom));
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
width="${across}" height="${down}" viewBox="0 0 ${across / zoom} ${down / zoom}" role="img">
<title>Quadtree of ${width}×${height} pixels. Black leaves: ${blackLeaves}. \
White leaves: ${whiteLeaves}. Components: ${count}.</title>
<rect width="${across / zoom}" height="${down / zoom}" fill="#fff"/>
<g id="components">${fill}</g>
${blockOutlines(image)}
${skeleton ? skeletonLayer(image, skeleton) : ''}
</svg>
`);
}

async function plotPng(...plot: Parameters<typeof plotSvg>): Promise<Buffer> {
  const sharp = await loadSharp();
  const svg = await plotSvg(...plot);
  return sharp(svg, { unlimited: true }).removeAlpha().png().toBuffer();
}

export const PLOTTERS: Readonly<Record<string, typeof plotSvg>> = { '.svg': plotSvg, '.png': plotPng };
