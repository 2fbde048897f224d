// Builds a grouped quadtree breadth first. O(nodes) once the colour of every block is known, which takes O(pixels).

import type { Bitmap } from '../core/bitmap.ts';
import { buildPyramid, type Pyramid, pyramidColor } from '../core/pyramid.ts';
import { NONE, NORTH, type Side, WEST } from '../core/vocabulary.ts';
import { groupedNeighbor } from './neighbors.ts';
import { firstChild, type GroupedTree } from './tree.ts';

/** A link keeps two of its 32 bits for `forget`, and its sign for NONE. neighbors.ts draws how it is followed. */
const MAX_NODES = 2 ** 29;

/** The link from the group that starts at `first` to the group of equal size that starts at `cousin`. */
function linkToCousins(first: number, cousin: number): number {
  return (first ^ cousin) << 2;
}

/** The link from the group that starts at `first` to a leaf at least as large as the whole group, or to NONE. */
function linkToLeaf(first: number, leaf: number): number {
  return (((first | 3) ^ leaf) << 2) | 3;
}

/**
 * Builds the grouped quadtree of a power-of-two square, in O(pixels). Throws a RangeError for any other shape, and for
 * an image with more than 2^29 nodes, which only noise at level 15 has.
 */
export function buildGroupedTree(bitmap: Bitmap): GroupedTree {
  return groupedTreeOf(buildPyramid(bitmap));
}

export function groupedTreeOf(pyramid: Pyramid): GroupedTree {
  const tree = allocate(pyramid);
  const { level, links, centres } = tree;
  if (pyramid.grayCount === 0) {
    // The root stands alone in its group, so even its inner link leads nowhere.
    links.fill(linkToLeaf(0, NONE));
    centres[0] = 0x10001 << level;
    tree.blacks[0] = pyramidColor(pyramid, 0, 0, 0);
    return tree;
  }
  links.fill(linkToLeaf(0, NONE), 1, 5);
  centres[0] = 0x10001 << (level - 1);
  // The groups are their own queue: those of one depth run from `start` to `end`.
  let start = 0;
  let end = 1;
  for (let depth = 1; depth < level; depth++) {
    const next = divideGroups(tree, pyramid.layers[depth], depth, start, end);
    linkGroups(tree, end, next);
    start = end;
    end = next;
  }
  colorPixels(tree, pyramid.layers[level], start, end);
  fillGrid(tree);
  return tree;
}

function allocate({ level, grayCount }: Pyramid): GroupedTree {
  const nodes = Math.max(1, 4 * grayCount);
  if (nodes > MAX_NODES) throw new RangeError(`a grouped tree holds ${MAX_NODES} nodes, but this image has ${nodes}`);
  const groups = Math.max(1, grayCount);
  // A gray root has no handle, so its grid needs at least the four quadrants.
  const gridDepth = Math.max(Math.min(1, grayCount), (31 - Math.clz32(groups)) >> 1);
  return {
    level,
    nodes,
    links: new Int32Array(4 * groups + 1),
    branches: new Int32Array(groups),
    blacks: new Uint8Array(groups),
    centres: new Int32Array(groups),
    gridDepth,
    grid: new Int32Array(1 << (2 * gridDepth)),
  };
}

/** Colours the groups and gives each gray member a group of its own, from `end` on. Returns the next free group. */
function divideGroups(tree: GroupedTree, layer: Uint8Array, depth: number, start: number, end: number): number {
  const { level, links, branches, blacks, centres } = tree;
  const scale = level - depth;
  const half = 1 << (scale - 1);
  let free = end;
  for (let group = start; group < end; group++) {
    const centre = centres[group];
    const southEast = (((centre >> 16) >> scale) << depth) | ((centre & 0xffff) >> scale);
    const northEast = southEast - (1 << depth);
    // A colour's bit 0 says black and its bit 1 gray. Multiplying gathers one bit from each byte.
    const colors =
      layer[northEast - 1] | (layer[northEast] << 8) | (layer[southEast - 1] << 16) | (layer[southEast] << 24);
    const grays = Math.imul((colors >> 1) & 0x01010101, 0x01020408) >> 24;
    blacks[group] = Math.imul(colors & 0x01010101, 0x01020408) >> 24;
    branches[group] = (free << 4) | grays;
    for (let left = grays; left !== 0; left &= left - 1, free++) {
      const quadrant = 31 - Math.clz32(left & -left);
      centres[free] = centre + Math.imul(((quadrant & 1) << 1) + ((quadrant & 2) << 16) - 0x10001, half);
      // Until it is linked, a group keeps its parent in the place of its first link.
      links[1 + (free << 2)] = (group << 2) | quadrant;
    }
  }
  return free;
}

/** Beyond a group lies its parent's neighbour, or that node's children if it has any. */
function linkGroups(tree: GroupedTree, start: number, end: number): void {
  const { links, branches } = tree;
  for (let first = start << 2; first < end << 2; first += 4) {
    const parent = links[1 + first];
    for (let side = NORTH as Side; side <= WEST; side++) {
      const beyond = groupedNeighbor(tree, parent, side);
      const cousin = beyond === NONE ? NONE : firstChild(branches, beyond);
      // Chosen by a mask, as a branch would fail half the time.
      const isLeaf = cousin >> 31;
      links[1 + first + side] = (linkToLeaf(first, beyond) & isLeaf) | (linkToCousins(first, cousin) & ~isLeaf);
    }
  }
}

function colorPixels({ level, blacks, centres }: GroupedTree, pixels: Uint8Array, start: number, end: number): void {
  for (let group = start; group < end; group++) {
    const centre = centres[group];
    const southEast = ((centre >> 16) << level) | (centre & 0xffff);
    const northEast = southEast - (1 << level);
    blacks[group] =
      ((pixels[northEast - 1] + 255) >> 8) |
      (((pixels[northEast] + 255) >> 8) << 1) |
      (((pixels[southEast - 1] + 255) >> 8) << 2) |
      (((pixels[southEast] + 255) >> 8) << 3);
  }
}

/** Each node of a cell's size, and each larger leaf, writes itself into the cells that it covers. */
function fillGrid({ level, branches, centres, gridDepth, grid }: GroupedTree): void {
  const cellScale = level - gridDepth;
  for (let group = 0; group < centres.length; group++) {
    const centre = centres[group];
    const cells = (centre & -centre) >> cellScale;
    if (cells === 0) return;
    const northWest = ((((centre >> 16) >> cellScale) - cells) << gridDepth) + ((centre & 0xffff) >> cellScale) - cells;
    const skipped = cells === 1 ? 0 : branches[group];
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      if ((skipped >> quadrant) & 1) continue;
      const corner = northWest + cells * ((quadrant & 1) + ((quadrant >> 1) << gridDepth));
      for (let row = corner; row < corner + (cells << gridDepth); row += 1 << gridDepth) {
        for (let cell = row; cell < row + cells; cell++) grid[cell] = (group << 2) | quadrant;
      }
    }
  }
}
