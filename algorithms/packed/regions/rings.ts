// Links corners into rings, without a search or a sort. Along a line of the grid the corners come in order, so each one
// either starts an edge or ends the last one started. O(corners) steps, and memory for the corners and the image's sides.
//
// A ring goes round a piece: a 4-connected component. Where a piece touches itself at a point, each ring turns round the
// pixel that is not the piece's. So no ring meets itself, and a piece's rings make a valid polygon of OGC Simple Features.
//
//   # # .
//   # . #    one piece: its shell and a hole touch at one point
//   # # #

import { withRoom } from '../writer.ts';
import type { Partition } from './partition.ts';

/** A corner's words. TAG is first its piece. Later it is 0, or at a ring's start the piece's next ring, negated. */
const [X, Y, NEXT, TAG] = [0, 1, 2, 3];
const WORDS = 4;
export const MOST_CORNERS: number = 2 ** 29 - 2;

export const RING_BYTES_PER_CORNER = 4 * WORDS;

/**
 * A ring as x, y, x, y and so on, without repeating its first point. Its component lies to the right, if y points down.
 * The array is valid until the next call.
 */
export type RingVisitor = (points: Int32Array, length: number, isShell: boolean) => void;

/** The rings of every component. */
export class Rings {
  /** A corner is known by the place of its first word, which is never 0. */
  readonly #corners: Int32Array;
  /** By piece. */
  readonly #shells: Int32Array;
  readonly #nextPieces: Int32Array;
  /** By component. */
  readonly #firstPieces: Int32Array;
  #points: Int32Array = new Int32Array(64);

  /** `owners` has the component of each piece, by label. Left out, each piece is a component. */
  constructor(pieces: Partition, corners: number, owners?: Int32Array) {
    if (corners > MOST_CORNERS) {
      throw new RangeError(`these outlines have ${corners} corners, and at most ${MOST_CORNERS} can be linked`);
    }
    this.#corners = linkCorners(pieces, corners);
    this.#shells = findRings(this.#corners, pieces.count);
    this.#nextPieces = new Int32Array(pieces.count + 1);
    this.#firstPieces = new Int32Array(pieces.count + 1);
    for (let piece = pieces.count; piece > 0; piece--) {
      const owner = owners ? owners[piece] : piece;
      this.#nextPieces[piece] = this.#firstPieces[owner];
      this.#firstPieces[owner] = piece;
    }
  }

  /** Visits each of the component's pieces: its shell, and then its holes. */
  forEachRing(label: number, visit: RingVisitor): void {
    const corners = this.#corners;
    for (let piece = this.#firstPieces[label]; piece !== 0; piece = this.#nextPieces[piece]) {
      const shell = this.#shells[piece];
      for (let start = shell; start !== 0; start = -corners[start + TAG] | 0) {
        const length = this.#read(start);
        visit(this.#points, length, start === shell);
      }
    }
  }

  #read(start: number): number {
    const corners = this.#corners;
    let points = this.#points;
    let length = 0;
    let corner = start;
    do {
      if (length === points.length) this.#points = points = withRoom(points, length + 2);
      points[length++] = corners[corner + X];
      points[length++] = corners[corner + Y];
      corner = corners[corner + NEXT];
    } while (corner !== start);
    return length;
  }
}

/**
 * Starts an edge at `corner`, or ends one there. `open` has a queue of two corners for each side of each line, since
 * one piece's edge may start at a point before another's has ended there.
 */
function link(
  corners: Int32Array,
  open: Int32Array,
  queue: number,
  corner: number,
  starts: number,
  ahead: number,
): void {
  const first = open[queue];
  if (starts) {
    open[first === 0 ? queue : queue + 1] = corner;
    return;
  }
  open[queue] = open[queue + 1];
  open[queue + 1] = 0;
  if (ahead) corners[first + NEXT] = corner;
  else corners[corner + NEXT] = first;
}

function linkCorners(pieces: Partition, count: number): Int32Array {
  const corners = new Int32Array(WORDS * (count + 1));
  const openInRows = new Int32Array(4 * (pieces.height + 1));
  const openInColumns = new Int32Array(4 * (pieces.width + 1));
  let corner = 0;
  pieces.forEachCorner(true, (piece, x, y, quadrant, concave) => {
    corner += WORDS;
    corners[corner + X] = x;
    corners[corner + Y] = y;
    corners[corner + TAG] = piece;
    const east = quadrant & 1;
    const south = quadrant >> 1;
    const pieceIsBelow = south ^ concave;
    const pieceIsWest = 1 ^ east ^ concave;
    link(corners, openInRows, 4 * y + 2 * pieceIsBelow, corner, east, pieceIsBelow);
    link(corners, openInColumns, 4 * x + 2 * pieceIsWest, corner, south, pieceIsWest);
  });
  return corners;
}

/** Chains each piece's rings, and returns its first. That is the shell, which has a corner north-west of any hole's. */
function findRings(corners: Int32Array, pieces: number): Int32Array {
  const shells = new Int32Array(pieces + 1);
  const lastRings = new Int32Array(pieces + 1);
  for (let start = WORDS; start < corners.length; start += WORDS) {
    const piece = corners[start + TAG];
    if (piece === 0) continue;
    for (let corner = start; corners[corner + TAG] !== 0; corner = corners[corner + NEXT]) corners[corner + TAG] = 0;
    if (shells[piece] === 0) shells[piece] = start;
    else corners[lastRings[piece] + TAG] = -start;
    lastRings[piece] = start;
  }
  return shells;
}
