// The cleaned image: 1 for the foreground, or with --separate its stored values, and 0 for the background.

import type { FileHandle } from 'node:fs/promises';
import { findBandLeaves, type PackedTree, rowOf, TILE_SIZE, tilesAcross } from '../../../algorithms/packed/tree.ts';
import { allocateSamples, type Samples, unsignedScale } from '../../../datasets/images/grey.ts';
import { writeTiffRows, writeTiffTiles } from '../../../datasets/images/tiff-writer.ts';
import { writePngRows } from './label-files.ts';
import type { Loaded } from './load.ts';
import { tilePainter } from './paint-tiles.ts';
import type { ValueImage } from './separate.ts';

type MaskWriter = (file: FileHandle, image: Loaded, onProgress: (fraction: number) => void) => Promise<void>;

function* valueRows({ bitmap, values, scale }: ValueImage): Generator<Samples> {
  const { width, pixels } = bitmap;
  const row = allocateSamples(scale, width);
  for (let left = 0; left < pixels.length; left += width) {
    for (let x = 0; x < width; x++) row[x] = pixels[left + x] ? values[left + x] : 0;
    yield row;
  }
}

const writeTiff: MaskWriter = (file, { reading, tree, runs }, onProgress) => {
  const shape = { width: tree.width, height: tree.height, georeference: reading.georeference };
  return runs
    ? writeTiffRows(file, { ...shape, scale: runs.image.scale }, valueRows(runs.image), onProgress)
    : writeTiffTiles(file, { ...shape, scale: unsignedScale(8) }, tilePainter(tree), onProgress);
};

/** A PNG has the westmost pixel in a byte's highest bit. */
const MIRRORED = Uint8Array.from({ length: 256 }, (_, byte) => {
  let mirrored = 0;
  for (let bit = 0; bit < 8; bit++) mirrored |= ((byte >> bit) & 1) << (7 - bit);
  return mirrored;
});

/** Each row starts with its filter, which is none. */
function* bitBands(tree: PackedTree, onProgress: (fraction: number) => void): Generator<Buffer> {
  const leaves = new Int32Array(tilesAcross(tree.width));
  const length = Math.ceil(tree.width / 8);
  for (let top = 0; top < tree.height; top += TILE_SIZE) {
    findBandLeaves(tree, top, leaves);
    const band = Buffer.alloc(Math.min(TILE_SIZE, tree.height - top) * (1 + length));
    for (let row = 0, start = 1; start < band.length; row++, start += 1 + length) {
      for (let at = 0; at < length; at++) {
        band[start + at] = MIRRORED[(rowOf(tree.rows, leaves[at >> 2], row) >> (8 * (at & 3))) & 255];
      }
    }
    onProgress(top / tree.height);
    yield band;
  }
}

/** One bit a pixel, so that the foreground is 1 and shows as white. */
const writePng: MaskWriter = (file, { tree }, onProgress) =>
  writePngRows(file, tree, { bitDepth: 1, colorType: 0 }, bitBands(tree, onProgress));

export const MASK_WRITERS: Readonly<Record<string, MaskWriter>> = {
  '.tif': writeTiff,
  '.tiff': writeTiff,
  '.png': writePng,
};
