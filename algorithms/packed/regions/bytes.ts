// A packed quadtree as bytes, to store or send. O(nodes + 32 × tiles) each way.
// Numbers are little-endian.
//
//   24 bytes          `QTPK`, the version, the width, the height, and the numbers of nodes and of tiles, in 4 bytes each
//   1 for four nodes  each node's kind in 2 bits from the lowest: white 0, black 1, gray 2, tile 3. A parent comes before
//                     its NW, NE, SW and SE children
//   128 a tile        its 32 rows, with the westmost pixel in the lowest bit
//   4                 the CRC-32 of all the above, as in zlib

import { arrayKind } from '../../core/array-kind.ts';
import { BLACK, GRAY, WHITE } from '../../core/vocabulary.ts';
import { lowBits } from '../bits.ts';
import { kindOf, MAX_PACKED_SIDE, type PackedTree, quadrantOf, rootSize, TILE, TILE_SIZE } from '../tree.ts';
import { kindOfRows, TreeWriter } from '../writer.ts';

const MAGIC = 0x4b505451;
const VERSION = 1;
const HEADER_BYTES = 24;
const CHECK_BYTES = 4;

const firstRowByte = (nodes: number): number => HEADER_BYTES + Math.ceil(nodes / 4);
const lengthOf = (nodes: number, tiles: number): number => firstRowByte(nodes) + 4 * TILE_SIZE * tiles + CHECK_BYTES;

const CRC_OF_BYTE = Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  return crc;
});

function checkOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length - CHECK_BYTES; at++) crc = CRC_OF_BYTE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/**
 * The tree as bytes with a version and a checksum, for `packedFromBytes`: 128 for each tile, one for every four nodes,
 * and 28 more. Equal images give equal bytes on every machine. O(nodes + 32 × tiles).
 */
export function packedToBytes(tree: PackedTree): Uint8Array {
  const { children, rows } = tree;
  const [nodes, tiles] = [children.length + 1, rows.length / TILE_SIZE];
  const bytes = new Uint8Array(lengthOf(nodes, tiles));
  const view = new DataView(bytes.buffer);
  for (const [field, value] of [MAGIC, VERSION, tree.width, tree.height, nodes, tiles].entries()) {
    view.setUint32(4 * field, value, true);
  }
  let written = 0;
  const write = (node: number): void => {
    bytes[HEADER_BYTES + (written >> 2)] |= kindOf(node) << (2 * (written & 3));
    written++;
    if (kindOf(node) !== GRAY) return;
    for (let quadrant = 0; quadrant < 4; quadrant++) write(quadrantOf(children, node, quadrant));
  };
  write(tree.root);
  for (let row = 0, at = firstRowByte(nodes); row < rows.length; row++, at += 4) view.setInt32(at, rows[row], true);
  view.setUint32(bytes.length - CHECK_BYTES, checkOf(bytes), true);
  return bytes;
}

interface Header {
  readonly width: number;
  readonly height: number;
  readonly nodes: number;
  readonly tiles: number;
}

/**
 * The tree that `packedToBytes` wrote. O(nodes + 32 × tiles). Throws a RangeError for bytes that are something else, cut
 * short, damaged or of a later version, and a TypeError unless they are a Uint8Array or an ArrayBuffer.
 */
export function packedFromBytes(source: Uint8Array | ArrayBuffer): PackedTree {
  const kind = arrayKind(source);
  if (kind !== 'Uint8Array' && kind !== 'ArrayBuffer') {
    throw new TypeError(`the bytes must be a Uint8Array or an ArrayBuffer, not ${kind}`);
  }
  const bytes = ArrayBuffer.isView(source) ? source : new Uint8Array(source);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = readHeader(view);
  if (view.getUint32(bytes.length - CHECK_BYTES, true) !== checkOf(bytes)) throw damaged('the checksum differs');
  return readNodes(view, header);
}

const damaged = (cause: string): RangeError => new RangeError(`these bytes of a packed quadtree are damaged: ${cause}`);

function readHeader(view: DataView): Header {
  const { byteLength } = view;
  if (byteLength < 4 || view.getUint32(0, true) !== MAGIC) {
    throw new RangeError('these bytes are not a packed quadtree: they do not start with "QTPK"');
  }
  if (byteLength < HEADER_BYTES) throw damaged(`they end after ${byteLength}, within the header`);
  const [version, width, height, nodes, tiles] = [1, 2, 3, 4, 5].map((field) => view.getUint32(4 * field, true));
  if (version !== VERSION) {
    throw new RangeError(`these bytes are of version ${version}, and this release reads version ${VERSION}`);
  }
  if (byteLength !== lengthOf(nodes, tiles)) throw damaged(`there are ${byteLength}, not ${lengthOf(nodes, tiles)}`);
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_PACKED_SIDE) {
    throw damaged(`no tree is ${width}×${height}`);
  }
  return { width, height, nodes, tiles };
}

/** A right checksum does not show that another program wrote a tree, so every rule of one is checked. */
function readNodes(view: DataView, { width, height, nodes, tiles }: Header): PackedTree {
  const writer = new TreeWriter(tiles);
  const rows = new Int32Array(TILE_SIZE);
  let [nodesRead, tilesRead] = [0, 0];
  const readTile = (x: number, y: number): number => {
    if (tilesRead === tiles) throw damaged('a tile is missing');
    const start = firstRowByte(nodes) + 4 * TILE_SIZE * tilesRead++;
    const inside = lowBits(width - x);
    for (let row = 0; row < TILE_SIZE; row++) {
      rows[row] = view.getInt32(start + 4 * row, true);
      if (rows[row] & ~(y + row < height ? inside : 0)) throw damaged('there is black outside the image');
    }
    if (kindOfRows(rows, 0) !== TILE) throw damaged('a tile has one colour');
    return writer.tile(rows, 0);
  };
  const read = (x: number, y: number, size: number): number => {
    if (nodesRead === nodes) throw damaged('a node is missing');
    const kind = (view.getUint8(HEADER_BYTES + (nodesRead >>> 2)) >> (2 * (nodesRead & 3))) & 3;
    nodesRead++;
    if (kind === BLACK && (x + size > width || y + size > height)) throw damaged('there is black outside the image');
    if (kind === WHITE || kind === BLACK) return writer.uniform(kind);
    if ((kind === TILE) !== (size === TILE_SIZE)) throw damaged('a node has the wrong size for its kind');
    if (kind === TILE) return readTile(x, y);
    const half = size >> 1;
    return writer.parent(
      read(x, y, half),
      read(x + half, y, half),
      read(x, y + half, half),
      read(x + half, y + half, half),
    );
  };
  const root = read(0, 0, rootSize({ width, height }));
  if (nodesRead < nodes || tilesRead < tiles) throw damaged('nodes or tiles are left over');
  return writer.finish(width, height, root);
}
