// Paints a label image from the labels of runs or of pieces. O(pixels), in the order of the output.

import { BLACK } from '../../core/vocabulary.ts';
import { lowestBit } from '../bits.ts';
import type { PackedLabeling } from '../labeling.ts';
import { findBandLeaves, firstRowOf, indexOf, kindOf, type PackedTree, TILE, TILE_SIZE, tilesAcross } from '../tree.ts';
import type { LabeledPieces } from './label.ts';

export function paintRuns(tree: PackedTree, labeling: PackedLabeling, image: Int32Array, top: number): void {
  const { width } = tree;
  const leaves = new Int32Array(tilesAcross(width));
  for (let y = top, start = 0; start < image.length; y++, start += width) {
    if (y === top || y % TILE_SIZE === 0) findBandLeaves(tree, y, leaves);
    image.fill(0, start, start + width);
    paintRow(tree.rows, labeling, leaves, y % TILE_SIZE, image, start);
  }
}

/** Paints the black pixels of row `y` of a band's leaves, from `image[start]`. */
export function paintRow(
  rows: Int32Array,
  { labels, firstRuns }: PackedLabeling,
  leaves: Int32Array,
  y: number,
  image: Int32Array,
  start: number,
): void {
  for (let column = 0, left = start; column < leaves.length; column++, left += TILE_SIZE) {
    const leaf = leaves[column];
    if (kindOf(leaf) === BLACK) {
      const label = labels[indexOf(leaf)];
      for (let x = 0; x < TILE_SIZE; x++) image[left + x] = label;
    } else if (kindOf(leaf) === TILE) {
      const row = firstRowOf(leaf) + y;
      for (let word = rows[row], run = firstRuns[row]; word !== 0; run++) {
        const past = (word + (word & -word)) | 0;
        const end = left + (past === 0 ? TILE_SIZE : lowestBit(past));
        const label = labels[run];
        for (let pixel = left + lowestBit(word); pixel < end; pixel++) image[pixel] = label;
        word &= past;
      }
    }
  }
}

export function paintPieces(tree: PackedTree, labeled: LabeledPieces, image: Int32Array): void {
  const { width, height } = tree;
  const leaves = new Int32Array(tilesAcross(width));
  for (let y = 0; y < height; y += 2) {
    if (y % TILE_SIZE === 0) findBandLeaves(tree, y, leaves);
    image.fill(0, y * width, (y + 2) * width);
    paintStrip(tree, labeled, leaves, y, image);
  }
}

function paintStrip(
  { width, rows }: PackedTree,
  labeled: LabeledPieces,
  leaves: Int32Array,
  y: number,
  image: Int32Array,
): void {
  const { pieces, ends, firstPieces } = labeled;
  // In the last strip of an odd height, the white row below is painted first, and onto the top row.
  const below = (y + 1) * width < image.length ? width : 0;
  for (let column = 0, left = y * width; column < leaves.length; column++, left += TILE_SIZE) {
    const leaf = leaves[column];
    if (kindOf(leaf) === BLACK) {
      const label = pieces[indexOf(leaf)];
      for (let pixel = left; pixel < left + TILE_SIZE; pixel++) image[pixel] = image[pixel + width] = label;
    } else if (kindOf(leaf) === TILE) {
      const row = firstRowOf(leaf) + (y % TILE_SIZE);
      const top = rows[row];
      const bottom = rows[row + 1];
      for (
        let rest = ends[row >> 1], piece = firstPieces[row >> 1], ahead = top | bottom;
        rest !== 0;
        rest &= rest - 1
      ) {
        const label = pieces[piece++];
        for (let x = lowestBit(ahead), last = lowestBit(rest); x <= last; x++) {
          image[left + below + x] = label & ((bottom << (31 - x)) >> 31);
          image[left + x] = label & ((top << (31 - x)) >> 31);
        }
        ahead &= rest ^ -rest;
      }
    }
  }
}
