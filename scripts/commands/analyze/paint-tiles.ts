// The tiles of a TIFF, straight from a tree. One that lies within a block takes O(level), and no pixel is touched.

import { BLACK, GRAY, WHITE } from '../../../algorithms/core/vocabulary.ts';
import { lowestBit } from '../../../algorithms/packed/bits.ts';
import type { PackedLabeling, PackedTree } from '../../../algorithms/packed/index.ts';
import { firstRowOf, indexOf, kindOf, quadrantOf, rootSize, TILE, TILE_SIZE } from '../../../algorithms/packed/tree.ts';
import type { Samples } from '../../../datasets/images/grey.ts';
import { TIFF_TILE, type TilePainter } from '../../../datasets/images/tiff-writer.ts';

/** Paints each black pixel with its label, or with 1 if there is no labeling. */
export function tilePainter(tree: PackedTree, labeling?: PackedLabeling): TilePainter {
  const { children, rows } = tree;
  const valueOfBlock = (block: number): number => (labeling ? labeling.labels[indexOf(block)] : 1);
  const paintRuns = (top: number, samples: Samples, start: number): void => {
    for (let row = top, left = start, run = labeling?.firstRuns[top] ?? 0; row < top + TILE_SIZE; row++) {
      for (let word = rows[row]; word !== 0; run++) {
        const past = (word + (word & -word)) | 0;
        const end = left + (past === 0 ? TILE_SIZE : lowestBit(past));
        const value = labeling ? labeling.labels[run] : 1;
        for (let at = left + lowestBit(word); at < end; at++) samples[at] = value;
        word &= past;
      }
      left += TIFF_TILE;
    }
  };
  const paint = (node: number, samples: Samples, start: number, size: number): void => {
    if (kindOf(node) === TILE) paintRuns(firstRowOf(node), samples, start);
    else if (kindOf(node) === BLACK) {
      const value = valueOfBlock(node);
      for (let left = start; left < start + size * TIFF_TILE; left += TIFF_TILE) samples.fill(value, left, left + size);
    } else if (kindOf(node) === GRAY) {
      const half = size >> 1;
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        const offset = half * ((quadrant & 1) + (quadrant >> 1) * TIFF_TILE);
        paint(quadrantOf(children, node, quadrant), samples, start + offset, half);
      }
    }
  };
  const side = rootSize(tree);
  return (left, top, samples) => {
    let node = tree.root;
    for (let half = side >> 1; half >= TIFF_TILE; half >>= 1) {
      node = quadrantOf(children, node, (left & half ? 1 : 0) | (top & half ? 2 : 0));
    }
    if (kindOf(node) === BLACK) return valueOfBlock(node);
    if (node === WHITE) return 0;
    paint(node, samples, 0, Math.min(side, TIFF_TILE));
    return undefined;
  };
}
