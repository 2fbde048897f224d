// Builds a packed quadtree in one pass over the rows. O(pixels) time; it holds 32 rows of bits, the mixed tiles so
// far and 4 bytes for every 32×32 pixels.

import { arrayKind } from '../../core/array-kind.ts';
import { assertDimensions, pixelBytes } from '../../core/bitmap.ts';
import { BLACK, WHITE } from '../../core/vocabulary.ts';
import {
  firstRowOf,
  kindOf,
  MAX_PACKED_SIDE,
  nodeOf,
  type PackedTree,
  rootSize,
  TILE,
  TILE_SIZE,
  tilesAcross,
} from '../tree.ts';
import { kindOfRows, TreeWriter, withRoom } from '../writer.ts';
import { packRow } from './pack.ts';

const LITTLE_ENDIAN = new Uint8Array(Int32Array.of(1).buffer)[0] === 1;

/**
 * Builds a packed quadtree from an image's rows, so that the whole image never has to be in memory:
 * `new PackedBuilder(width, height)`, `addRows(pixels)` from the top, and `finish()`. O(pixels) in all.
 */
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

  /** Throws a RangeError unless each side is a whole number from 1 to 131072. */
  constructor(width: number, height: number) {
    assertDimensions(width, height, MAX_PACKED_SIDE);
    this.#width = width;
    this.#height = height;
    this.#band = new Int32Array(tilesAcross(width) * TILE_SIZE);
    this.#grid = new Int32Array(tilesAcross(width) * tilesAcross(height));
    this.#padded = new Uint8Array(this.#band.length);
    this.#paddedQuads = new Int32Array(this.#padded.buffer);
  }

  /**
   * Adds the next row, or several whole rows. Any byte but 0 is black. The caller may reuse the array. Throws, and adds
   * nothing, for part of a row, too many rows, or values that are not bytes.
   */
  addRows(rows: Uint8Array): void {
    const pixels = pixelBytes(rows);
    const width = this.#width;
    const count = pixels.length / width;
    if (!Number.isInteger(count)) throw new RangeError(`${pixels.length} pixels are not whole rows of ${width}`);
    if (this.#y + count > this.#height) this.#refuseRows(count);
    const inPlace = LITTLE_ENDIAN && width % TILE_SIZE === 0 && pixels.byteOffset % 4 === 0;
    const quads = inPlace ? new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4) : this.#paddedQuads;
    for (let start = 0; start < pixels.length; start += width) {
      if (!inPlace) this.#pad(pixels.subarray(start, start + width));
      packRow(quads, inPlace ? start / 4 : 0, this.#band, this.#y++ % TILE_SIZE);
      if (this.#y % TILE_SIZE === 0 || this.#y === this.#height) this.#closeBand();
    }
  }

  /**
   * `addRows` for pixels that are bits already. A row is ⌈width / 32⌉ words, each with its westmost pixel in the lowest
   * bit. A set bit is black, and bits beyond the width are ignored.
   */
  addBitRows(words: Int32Array | Uint32Array): void {
    const kind = arrayKind(words);
    if (kind !== 'Int32Array' && kind !== 'Uint32Array') {
      throw new TypeError(`rows of bits must be an Int32Array or a Uint32Array, not ${kind}`);
    }
    const band = this.#band;
    const across = tilesAcross(this.#width);
    const count = words.length / across;
    if (!Number.isInteger(count)) throw new RangeError(`${words.length} words are not whole rows of ${across}`);
    if (this.#y + count > this.#height) this.#refuseRows(count);
    const insideLastTile = -1 >>> (-this.#width & 31);
    const signed = new Int32Array(words.buffer, words.byteOffset, words.length);
    for (let start = 0; start < signed.length; ) {
      if (this.#y % TILE_SIZE === 0 && signed.length - start >= band.length) {
        this.#addBitBand(signed, start, insideLastTile);
        start += band.length;
        continue;
      }
      const row = this.#y++ % TILE_SIZE;
      for (let column = 0; column < across; column++) band[column * TILE_SIZE + row] = signed[start++];
      band[band.length - TILE_SIZE + row] &= insideLastTile;
      if (this.#y % TILE_SIZE === 0 || this.#y === this.#height) this.#closeBand();
    }
  }

  /** The tree, once every row has been added. Throws a RangeError before that. */
  finish(): PackedTree {
    const [width, height] = [this.#width, this.#height];
    if (this.#y < height) throw new RangeError(`only ${this.#y} of the image's ${height} rows were added`);
    const writer = new TreeWriter(this.#mixedTiles);
    return writer.finish(width, height, this.#write(writer, 0, 0, rootSize({ width, height }) / TILE_SIZE));
  }

  /** Takes 32 rows at once. Most cells of a large mask are uniform, and those are judged where they lie. */
  #addBitBand(words: Int32Array, start: number, insideLastTile: number): void {
    const band = this.#band;
    const across = tilesAcross(this.#width);
    const firstCell = (this.#y / TILE_SIZE) * across;
    const end = start + band.length;
    for (let column = 0; column < across; column++) {
      const inside = column === across - 1 ? insideLastTile : -1;
      const first = words[start + column];
      let differing = 0;
      for (let at = start + column; at < end; at += 4 * across) {
        differing |= (words[at] ^ first) | (words[at + across] ^ first);
        differing |= (words[at + 2 * across] ^ first) | (words[at + 3 * across] ^ first);
      }
      const top = first & inside;
      if ((differing & inside) === 0 && (top === 0 || top === -1)) {
        this.#grid[firstCell + column] = top === 0 ? WHITE : BLACK;
        continue;
      }
      for (let row = 0; row < TILE_SIZE; row++) band[row] = words[start + row * across + column] & inside;
      this.#grid[firstCell + column] = this.#keepTile(0);
    }
    this.#y += TILE_SIZE;
  }

  #refuseRows(count: number): never {
    throw new RangeError(`the image has ${this.#height} rows, not ${this.#y + count}`);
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
