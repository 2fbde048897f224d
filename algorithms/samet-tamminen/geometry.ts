// Perimeter and Euler number, each in one pass over the leaves with an active border and no search
// (Samet and Tamminen 1985). O(B + W).

import type { Geometry } from '../core/adjacency.ts';
import type { LeafSequence } from '../core/leaf-sequence.ts';
import { BLACK } from '../core/vocabulary.ts';
import { advanceBorder, carryOf, createBorder, nextX, nextY } from './border.ts';

/** The pixel edges between black and white or the outside. O(leaves) time and O(side) space. */
export function sametTamminenPerimeter({ level, leaves }: LeafSequence): number {
  const side = 1 << level;
  const border = createBorder(level);
  let perimeter = 0;
  for (let leaf = 0, code = 0, x = 0, y = 0; leaf < leaves.length; leaf++) {
    const size = 1 << (leaves[leaf] >> 1);
    const color = leaves[leaf] & BLACK;
    const shared = crossForLength(border, x, size, color) + crossForLength(border, side + y, size, color);
    perimeter += (4 * size - 2 * shared) & -color;
    code += size * size;
    x = nextX(x, carryOf(code));
    y = nextY(y, carryOf(code));
  }
  return perimeter;
}

/** Moves the border over a leaf, and returns how much of it was black. */
function crossForLength(border: Int32Array, start: number, size: number, color: number): number {
  const end = start + size;
  let length = 0;
  let at = start;
  let segment = border[at];
  for (; segment >> 1 < end; at = segment >> 1, segment = border[at]) {
    length += ((segment >> 1) - at) & -(segment & BLACK);
  }
  advanceBorder(border, start, end, color, segment);
  return length + ((end - at) & -(segment & BLACK));
}

/** What lies along one side of a leaf. */
class Crossing {
  /** The colours at the side's two ends. */
  first = 0;
  last = 0;
  blackLength = 0;
  /** Black segments, less the points where two of them meet: this side's part of E − V. */
  blackRuns = 0;

  /** Moves the border over a leaf. True if the last segment goes on beyond it. */
  cross(border: Int32Array, start: number, size: number, color: number): boolean {
    const end = start + size;
    let segment = border[start];
    let at = start;
    let length = 0;
    let runs = segment & BLACK;
    this.first = runs;
    while (segment >> 1 < end) {
      const previous = segment;
      length += ((previous >> 1) - at) & -(previous & BLACK);
      at = previous >> 1;
      segment = border[at];
      runs += segment & ~previous & BLACK;
    }
    this.last = segment & BLACK;
    this.blackLength = length + ((end - at) & -(segment & BLACK));
    this.blackRuns = runs;
    return advanceBorder(border, start, end, color, segment);
  }
}

/** The perimeter and the 4-connected Euler number, in one pass. O(leaves) time and O(side) space. */
export function sametTamminenGeometry({ level, leaves }: LeafSequence): Geometry {
  const side = 1 << level;
  // The Euler number is B − E + V, and a pair or a meeting point is counted by the last of its leaves. The border
  // crosses each diagonal x − y once. After the segments come the colours north-west of those active vertices.
  const border = createBorder(level, 2 * side + 1);
  const north = new Crossing();
  const west = new Crossing();
  let perimeter = 0;
  let euler = 0;
  for (let leaf = 0, code = 0, x = 0, y = 0; leaf < leaves.length; leaf++) {
    const size = 1 << (leaves[leaf] >> 1);
    const color = leaves[leaf] & BLACK;
    const diagonal = 3 * side + x - y;
    if (north.cross(border, x, size, color)) border[diagonal + size] = north.last;
    if (west.cross(border, side + y, size, color)) border[diagonal - size] = west.last;
    euler += (1 - north.blackRuns - west.blackRuns + (north.first & west.first & border[diagonal])) & -color;
    perimeter += (4 * size - 2 * (north.blackLength + west.blackLength)) & -color;
    border[diagonal] = color;
    code += size * size;
    x = nextX(x, carryOf(code));
    y = nextY(y, carryOf(code));
  }
  return { perimeter, euler };
}
