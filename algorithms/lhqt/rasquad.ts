// RASQUAD (Unnikrishnan, Shankar and Venkatesh 1988, section III): from raster rows to a sorted list for each scale.
// Each row is read once. O(pixels) time and O(B + side) space.
// This is the tuned form, in flat arrays; records-rasquad.ts is the published one.
//
// A band of scale k is 2^k rows. It is made from its top and bottom halves, whose full-height blocks are still open.

import { dilate } from '../core/codes.ts';
import { CODE, mergeLists, NEXT, NIL, NODE_WORDS, RUN_END, withRoom } from './node-lists.ts';
import type { RowSource } from './rows.ts';
import type { Lhqt } from './tree.ts';

/** The paper's LIST_TOP or LIST_BOT at one level of recursion. Its contents lie in arrays that all bands share. */
export interface Band {
  /** 2 × scale, plus 1 for a bottom half. */
  readonly id: number;
  readonly scale: number;
  /** Its open blocks are `columns[start]` to `columns[end - 1]`, from west to east. */
  readonly start: number;
  end: number;
}

/** Told of each step, so that it can make the threads on the way. */
export interface BandObserver {
  /** Stage a. The first `quadCount` of `quads` became open blocks, and pixel nodes from `firstNode` on. */
  scanned(rasquad: Rasquad, band: Band, quadCount: number, firstNode: number): void;
  /** Stages b and c. `fates` says what became of the halves' open blocks. */
  combined(rasquad: Rasquad, band: Band, top: Band, bottom: Band): void;
}

export const ALL_BLACK = 15;
/** The nodes that there is room for at first, as a multiple of the side. */
export const FIRST_ROOM = 16;

/** Room for the heads of one band's lists. */
const SCALES = 16;
const MAX_GROWTH = 16;

/** One run of the procedure. An observer may read its arrays between the steps. */
export class Rasquad {
  readonly level: number;
  /** The open blocks' columns, in units of their own side. */
  readonly columns: Int32Array;
  /** Beside `columns`: the node that a block settled as, or `~index` of the block that it condensed into. */
  readonly fates: Int32Array;
  /** The 2×2 squares of the last two rows that hold any black: 16 × column, plus a bit for each black quadrant. */
  readonly quads: Int32Array;
  nodes: Int32Array;
  /** The next free handle. */
  free = 1;
  readonly #heads: Int32Array;
  readonly #bands: Band[] = [];
  readonly #source: RowSource;
  readonly #observer: BandObserver | undefined;
  #openCount = 0;
  #peakListLength = 0;

  constructor(source: RowSource, observer?: BandObserver) {
    const side = 1 << source.level;
    this.level = source.level;
    this.#source = source;
    this.#observer = observer;
    for (let id = 0, start = 0; id <= 2 * source.level; start += side >> (id >> 1), id++) {
      this.#bands.push({ id, scale: id >> 1, start, end: start });
    }
    this.columns = new Int32Array(4 * side);
    this.fates = new Int32Array(4 * side);
    this.quads = new Int32Array(side >> 1);
    this.nodes = new Int32Array(NODE_WORDS * FIRST_ROOM * side);
    this.#heads = new Int32Array(SCALES * this.#bands.length);
  }

  /** Reads all rows, and turns the lists into one array. Each node's RUN_END then holds its index in that array. */
  run(): Lhqt {
    const { level } = this;
    const whole = this.#bands[2 * level];
    if (level > 0) this.#build(whole, 0);
    else if (this.#source.pixels[this.#source.read(0, 1)] !== 0) whole.end++;
    this.#heads[SCALES * whole.id + level] = this.#settle(whole, 0);
    const { nodes } = this;
    const codes = new Int32Array(this.free - 1);
    const starts = new Int32Array(level + 2);
    for (let scale = 0, index = 0; scale <= level; scale++) {
      for (let node = this.#heads[SCALES * whole.id + scale]; node !== NIL; node = nodes[NODE_WORDS * node + NEXT]) {
        codes[index] = nodes[NODE_WORDS * node + CODE];
        nodes[NODE_WORDS * node + RUN_END] = index++;
      }
      starts[scale + 1] = index;
    }
    return { level, starts, codes, peakListLength: Math.max(this.#peakListLength, codes.length) };
  }

  /** `row` is the band's position in units of its own height. */
  #build(band: Band, row: number): void {
    if (band.scale === 1) {
      this.#scanRows(band, row);
      return;
    }
    const top = this.#bands[2 * band.scale - 2];
    const bottom = this.#bands[2 * band.scale - 1];
    this.#build(top, 2 * row);
    this.#build(bottom, 2 * row + 1);
    this.#condense(band, top, bottom);
    const heads = this.#heads;
    heads[SCALES * top.id + top.scale] = this.#settle(top, 2 * row);
    heads[SCALES * bottom.id + top.scale] = this.#settle(bottom, 2 * row + 1);
    this.#observer?.combined(this, band, top, bottom);
    for (let scale = 0; scale < band.scale; scale++) {
      const upper = heads[SCALES * top.id + scale];
      const lower = heads[SCALES * bottom.id + scale];
      heads[SCALES * band.id + scale] = mergeLists(this.nodes, upper, lower, 2 * (band.scale - scale));
    }
  }

  #scanRows(band: Band, row: number): void {
    const quadCount = readQuads(this.#source, 2 * row, this.quads);
    const firstNode = this.free;
    this.#reserve(3 * quadCount + 1, 2 * row + 2);
    this.#listQuads(band, row, quadCount);
    this.#heads[SCALES * band.id] = this.#closeList(firstNode);
    this.#openCount += band.end - band.start;
    // Only reading lengthens the lists.
    this.#peakListLength = Math.max(this.#peakListLength, this.free - 1 + this.#openCount);
    this.#observer?.scanned(this, band, quadCount, firstNode);
  }

  #listQuads(band: Band, row: number, quadCount: number): void {
    const { nodes, quads, columns, fates } = this;
    const rowBits = dilate(row) << 1;
    let node = this.free;
    let end = band.start;
    for (let index = 0; index < quadCount; index++) {
      const quad = quads[index];
      if ((quad & ALL_BLACK) === ALL_BLACK) {
        fates[end] = NIL;
        columns[end++] = quad >> 4;
        continue;
      }
      const code = (dilate(quad >> 4) | rowBits) << 2;
      const first = node;
      // A white pixel is written too and then overwritten, which is cheaper than a branch on its colour.
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        nodes[NODE_WORDS * node + CODE] = code | quadrant;
        nodes[NODE_WORDS * node + NEXT] = node + 1;
        node += (quad >> quadrant) & 1;
      }
      nodes[NODE_WORDS * first + RUN_END] = node - 1;
    }
    this.free = node;
    band.end = end;
  }

  /**
   * Walks the halves' open blocks together. Four in one square of the band condense, and the others will settle:
   *
   *   column    0   1   2   3   4   5        0       1       2
   *   top     │ █   █ │ ·   █ │ █   █ │    │ █████ │ ·   n │ n   n │     █ an open block
   *   bottom  │ █   █ │ █   █ │ █   · │  → │ █████ │ n   n │ n   · │     n a settled node
   *
   * Columns 3 and 4 are black in both halves too, but lie in different squares.
   */
  #condense(band: Band, top: Band, bottom: Band): void {
    const { columns, fates } = this;
    let end = band.start;
    for (let upper = top.start, lower = bottom.start; upper + 1 < top.end && lower + 1 < bottom.end; ) {
      const column = columns[upper];
      const below = columns[lower];
      if (column !== below) {
        if (column < below) upper++;
        else lower++;
        continue;
      }
      const condenses = (column & 1) === 0 && columns[upper + 1] === column + 1 && columns[lower + 1] === column + 1;
      if (condenses) {
        fates[upper++] = fates[lower++] = ~end;
        fates[upper] = fates[lower] = ~end;
        fates[end] = NIL;
        columns[end++] = column >> 1;
      }
      upper++;
      lower++;
    }
    band.end = end;
    this.#openCount += end - band.start;
  }

  /** Makes a list of nodes from the open blocks that did not condense, and returns its head. */
  #settle({ start, end, scale }: Band, row: number): number {
    const firstNode = this.free;
    this.#reserve(end - start, (row + 1) << scale);
    const { nodes, columns, fates } = this;
    const rowBits = dilate(row) << 1;
    let node = firstNode;
    for (let block = start; block < end; block++) {
      if (fates[block] < 0) continue;
      nodes[NODE_WORDS * node + CODE] = dilate(columns[block]) | rowBits;
      nodes[NODE_WORDS * node + NEXT] = node + 1;
      nodes[NODE_WORDS * node + RUN_END] = node;
      fates[block] = node++;
    }
    this.free = node;
    this.#openCount -= end - start;
    return this.#closeList(firstNode);
  }

  /** Makes room for more nodes. The rows read so far foretell the total, which saves most of the copying. */
  #reserve(extra: number, rowsRead: number): void {
    const needed = NODE_WORDS * (this.free + extra);
    if (needed <= this.nodes.length) return;
    const growth = Math.min(Math.ceil((1.25 * (1 << this.level)) / rowsRead), MAX_GROWTH);
    this.nodes = withRoom(this.nodes, growth * needed);
  }

  /** Ends the list of the nodes made since `firstNode`, and returns its head. */
  #closeList(firstNode: number): number {
    if (this.free === firstNode) return NIL;
    this.nodes[NODE_WORDS * (this.free - 1) + NEXT] = NIL;
    return firstNode;
  }
}

/** Reads two rows quadrant-wise, without a branch on the data. Returns the number of squares that hold any black. */
function readQuads(source: RowSource, y: number, quads: Int32Array): number {
  const { pixels } = source;
  const side = 1 << source.level;
  let count = 0;
  for (let column = 0, top = source.read(y, 2); 2 * column < side; column++, top += 2) {
    const blacks =
      ((pixels[top] + 255) >> 8) |
      (((pixels[top + 1] + 255) >> 8) << 1) |
      (((pixels[top + side] + 255) >> 8) << 2) |
      (((pixels[top + side + 1] + 255) >> 8) << 3);
    quads[count] = (column << 4) | blacks;
    count += (blacks + 15) >> 4;
  }
  return count;
}
