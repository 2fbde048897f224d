// Removes small components and fills holes, from tree to tree. Nearly O(nodes + 32 × tiles + runs).

import { enclosingLevel } from '../../core/bitmap.ts';
import { BLACK, type Connectivity, GRAY, NE, NW, SE, SW, WHITE } from '../../core/vocabulary.ts';
import { reachOf } from '../bits.ts';
import { labelPacked } from '../label.ts';
import type { PackedLabeling } from '../labeling.ts';
import { packedComplement } from '../sets.ts';
import { firstRowOf, indexOf, kindOf, type PackedTree, quadrantOf, rootSize, TILE, TILE_SIZE } from '../tree.ts';
import { kindOfRows, TreeWriter } from '../writer.ts';
import { forEachRectangle } from './tree-partition.ts';

/**
 * The image without its components of fewer than `minArea` pixels. Holes stay, however small. Nearly
 * O(nodes + 32 × tiles + runs). Throws unless `minArea` is a whole number from 0, and the connectivity is 4 or 8.
 */
export function packedSieve(tree: PackedTree, minArea: number, connectivity: Connectivity = 4): PackedTree {
  if (!Number.isInteger(minArea) || minArea < 0) {
    throw new RangeError(`the least area must be a whole number from 0, not ${minArea}`);
  }
  const labeling = labelPacked(tree, connectivity);
  const areas = new Float64Array(labeling.count + 1);
  const large = new Uint8Array(labeling.count + 1);
  forEachRectangle(tree, labeling, (label, _x, _y, width, height) => {
    areas[label] += width * height;
    if (areas[label] >= minArea) large[label] = 1;
  });
  return keepComponents(tree, labeling, large);
}

/**
 * The image with every hole black. A hole is a white region, taken with the other connectivity, that does not reach the
 * image's edge. Nearly O(nodes + 32 × tiles + runs). Throws for a connectivity other than 4 or 8.
 */
export function packedFillHoles(tree: PackedTree, connectivity: Connectivity = 4): PackedTree {
  const other = reachOf(connectivity) === 0 ? 8 : 4;
  // A complement within the image would need tiles all along two of its edges. The root's white padding is outside too.
  const side = rootSize(tree);
  const background = packedComplement(resized(tree, side, side));
  const labeling = labelPacked(background, other);
  const outside = new Uint8Array(labeling.count + 1);
  forEachRectangle(background, labeling, (label, x, y, width, height) => {
    if (x === 0 || y === 0 || x + width === side || y + height === side) outside[label] = 1;
  });
  return resized(packedComplement(keepComponents(background, labeling, outside)), tree.width, tree.height);
}

/** The same nodes as an image of another size, which has the same root and holds all the black. */
function resized(tree: PackedTree, width: number, height: number): PackedTree {
  return { ...tree, width, height, level: enclosingLevel(width, height) };
}

/** `kept` is 1 at each label that stays. */
function keepComponents(tree: PackedTree, { labels, firstRuns }: PackedLabeling, kept: Uint8Array): PackedTree {
  const { children, rows } = tree;
  const writer = new TreeWriter(rows.length / TILE_SIZE);
  const keptRows = new Int32Array(TILE_SIZE);
  const writeTile = (top: number): number => {
    for (let row = 0, run = firstRuns[top]; row < TILE_SIZE; row++) {
      let keptRuns = 0;
      for (let word = rows[top + row]; word !== 0; run++) {
        const laterRuns = word & (word + (word & -word));
        keptRuns |= (word ^ laterRuns) & -kept[labels[run]];
        word = laterRuns;
      }
      keptRows[row] = keptRuns;
    }
    return kindOfRows(keptRows, 0) === TILE ? writer.tile(keptRows, 0) : WHITE;
  };
  const write = (node: number): number => {
    if (kindOf(node) === TILE) return writeTile(firstRowOf(node));
    if (kindOf(node) !== GRAY) return node !== WHITE && kept[labels[indexOf(node)]] ? writer.uniform(BLACK) : WHITE;
    return writer.parent(
      write(quadrantOf(children, node, NW)),
      write(quadrantOf(children, node, NE)),
      write(quadrantOf(children, node, SW)),
      write(quadrantOf(children, node, SE)),
    );
  };
  return writer.finish(tree.width, tree.height, write(tree.root));
}
