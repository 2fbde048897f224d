// Builds a packed quadtree in one pass over the rows. O(pixels) time; it holds 32 rows of bits, the mixed tiles so
// far and 4 bytes for every 32×32 pixels.

import { assertBitmap, assertDimensions, type Bitmap, enclosingLevel } from '../core/bitmap.ts';
import { WHITE } from '../core/vocabulary.ts';
import { packRow } from './scalar/pack.ts';
import { firstRowOf, kindOf, nodeOf, type PackedTree, rootSize, TILE, TILE_SIZE, tilesAcross } from './tree.ts';
import { type InWorkspace, openWorkspace, type Workspace } from './wasm/workspace.ts';
import { kindOfRows, TreeWriter, withRoom } from './writer.ts';

const LITTLE_ENDIAN = new Uint8Array(Int32Array.of(1).buffer)[0] === 1;

/** Takes an image's rows from the top, so that the whole image never has to be in memory. */
export class PackedBuilder {
  readonly #width: number;
  readonly #height: number;
  /** The current 32 rows, tile by tile. */
  readonly #band: Int32Array;
  /** A leaf for every 32×32 pixels, in reading order. */
  readonly #grid: Int32Array;
  /** A row, padded with white to whole tiles. */
  readonly #padded: Uint8Array;
  readonly #paddedQuads: Int32Array;
  #mixedRows: Int32Array = new Int32Array(0);
  #mixedTiles = 0;
  #y = 0;

  constructor(width: number, height: number) {
    assertDimensions(width, height);
    this.#width = width;
    this.#height = height;
    this.#band = new Int32Array(tilesAcross(width) * TILE_SIZE);
    this.#grid = new Int32Array(tilesAcross(width) * tilesAcross(height));
    this.#padded = new Uint8Array(this.#band.length);
    this.#paddedQuads = new Int32Array(this.#padded.buffer);
  }

  /** Adds the next row, or several whole rows. Any byte but 0 is black. The caller may reuse the array. */
  addRows(pixels: Uint8Array): void {
    const width = this.#width;
    const count = pixels.length / width;
    if (!Number.isInteger(count)) throw new RangeError(`${pixels.length} pixels are not whole rows of ${width}`);
    if (this.#y + count > this.#height) {
      throw new RangeError(`the image has ${this.#height} rows, not ${this.#y + count}`);
    }
    const inPlace = LITTLE_ENDIAN && width % TILE_SIZE === 0 && pixels.byteOffset % 4 === 0;
    const quads = inPlace ? new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4) : this.#paddedQuads;
    for (let start = 0; start < pixels.length; start += width) {
      if (!inPlace) this.#pad(pixels.subarray(start, start + width));
      packRow(quads, inPlace ? start >> 2 : 0, this.#band, this.#y++ % TILE_SIZE);
      if (this.#y % TILE_SIZE === 0 || this.#y === this.#height) this.#closeBand();
    }
  }

  /** The tree, once every row has been added. */
  finish(): PackedTree {
    const [width, height] = [this.#width, this.#height];
    if (this.#y < height) throw new RangeError(`only ${this.#y} of the image's ${height} rows were added`);
    const writer = new TreeWriter(this.#mixedTiles);
    return writer.finish(width, height, this.#write(writer, 0, 0, rootSize({ width, height }) / TILE_SIZE));
  }

  #pad(row: Uint8Array): void {
    if (LITTLE_ENDIAN) this.#padded.set(row);
    else for (let x = 0; x < row.length; x++) this.#padded[x ^ 3] = row[x];
  }

  #closeBand(): void {
    const band = this.#band;
    const filledRows = this.#y % TILE_SIZE;
    let cell = (tilesAcross(this.#y) - 1) * tilesAcross(this.#width);
    for (let start = 0; start < band.length; start += TILE_SIZE) {
      if (filledRows > 0) band.fill(0, start + filledRows, start + TILE_SIZE);
      const kind = kindOfRows(band, start);
      this.#grid[cell++] = kind === TILE ? this.#keepTile(start) : kind;
    }
  }

  #keepTile(start: number): number {
    const tile = nodeOf(TILE, this.#mixedTiles++);
    const band = this.#band;
    const rows = withRoom(this.#mixedRows, this.#mixedTiles * TILE_SIZE);
    for (let row = 0, target = firstRowOf(tile); row < TILE_SIZE; row++) rows[target + row] = band[start + row];
    this.#mixedRows = rows;
    return tile;
  }

  /** Writes the node that covers `span` × `span` cells of the grid. */
  #write(writer: TreeWriter, column: number, row: number, span: number): number {
    const across = tilesAcross(this.#width);
    if (column >= across || row * TILE_SIZE >= this.#height) return WHITE;
    if (span === 1) {
      const leaf = this.#grid[row * across + column];
      return kindOf(leaf) === TILE ? writer.tile(this.#mixedRows, firstRowOf(leaf)) : writer.uniform(leaf);
    }
    const half = span >> 1;
    return writer.parent(
      this.#write(writer, column, row, half),
      this.#write(writer, column + half, row, half),
      this.#write(writer, column, row + half, half),
      this.#write(writer, column + half, row + half, half),
    );
  }
}

/** Builds the tree of a bitmap of any width and height. */
export function buildPacked(bitmap: Bitmap): PackedTree {
  assertBitmap(bitmap);
  const workspace = openWorkspace();
  if (workspace) {
    const tree = buildInKernel(workspace, bitmap);
    const [children, rows, columns] = [tree.children, tree.rows, tree.columns].map((each) =>
      workspace.view(each).slice(),
    );
    return { ...tree, children, rows, columns };
  }
  const builder = new PackedBuilder(bitmap.width, bitmap.height);
  builder.addRows(bitmap.pixels);
  return builder.finish();
}

export function buildInKernel(workspace: Workspace, { width, height, pixels }: Bitmap): InWorkspace<PackedTree> {
  const { kernels } = workspace;
  const [across, down] = [tilesAcross(width), tilesAcross(height)];
  const band = workspace.reserve((width * TILE_SIZE) / 4);
  const grid = workspace.reserve(across * down);
  // Only the pages that mixed tiles reach are ever touched.
  const mixedRows = workspace.reserve(across * down * TILE_SIZE);
  let tiles = 0;
  for (let y = 0, leaves = grid; y < height; y += TILE_SIZE, leaves += 4 * across) {
    const bandHeight = Math.min(TILE_SIZE, height - y);
    workspace.bytes.set(pixels.subarray(y * width, (y + bandHeight) * width), band);
    tiles += kernels.packBand(band, width, bandHeight, tiles, leaves, mixedRows + 4 * tiles * TILE_SIZE);
  }
  const span = rootSize({ width, height }) / TILE_SIZE;
  const children = workspace.reserve(4 * mostGrays(across, down));
  const rows = workspace.reserve(tiles * TILE_SIZE);
  const columns = workspace.reserve(2 * tiles);
  const counts = workspace.reserve(2);
  kernels.useGrid(grid, across, down, mixedRows);
  const root = kernels.writeTree(span, children, rows, columns, counts);
  const [grays, blocks] = workspace.view({ address: counts, length: 2 });
  return {
    width,
    height,
    level: enclosingLevel(width, height),
    root,
    children: { address: children, length: 4 * grays },
    rows: { address: rows, length: tiles * TILE_SIZE },
    columns: { address: columns, length: 2 * tiles },
    blocks,
  };
}

/** The gray nodes of a tree that is divided down to every cell of the grid. */
function mostGrays(across: number, down: number): number {
  if (across * down === 1) return 0;
  const [halfAcross, halfDown] = [(across + 1) >> 1, (down + 1) >> 1];
  return halfAcross * halfDown + mostGrays(halfAcross, halfDown);
}
