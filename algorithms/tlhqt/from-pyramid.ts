// The TLHQT from the pyramid that its rivals are built from, so that builds compare like with like. It is not in the
// paper. One pass over the leaves finds the threads on Samet and Tamminen's active border. O(pixels).

import type { Bitmap } from '../core/bitmap.ts';
import { buildLeafSequence } from '../core/leaf-sequence.ts';
import { BLACK, NORTH, WEST } from '../core/vocabulary.ts';
import { startsOf } from '../lhqt/build.ts';
import { advanceBorder, carryOf, createBorder, crossWhite, nextX, nextY } from '../samet-tamminen/border.ts';
import { assertThreadCount, type Tlhqt } from './tree.ts';

/** The tree of `buildTlhqt`, made from the whole bitmap at once. It keeps no lists, so their peaks are 0. */
export function buildTlhqtFromPyramid(bitmap: Bitmap): Tlhqt {
  const sequence = buildLeafSequence(bitmap);
  const { level, leaves } = sequence;
  const side = 1 << level;
  const starts = startsOf(sequence);
  const free = starts.slice();
  const codes = new Int32Array(starts[level + 1]);
  const border = new ThreadingBorder(level, codes.length);
  for (let index = 0, code = 0, x = 0, y = 0; index < leaves.length; index++) {
    const scale = leaves[index] >> 1;
    const size = 1 << scale;
    if (leaves[index] & BLACK) {
      const node = free[scale]++;
      codes[node] = code >> (2 * scale);
      border.crossBlack(x, size, node, starts[scale + 1], NORTH);
      border.crossBlack(side + y, size, node, starts[scale + 1], WEST);
    } else {
      crossWhite(border.segments, 2 * side, x, size);
      crossWhite(border.segments, 2 * side, side + y, size);
    }
    code += size * size;
    x = nextX(x, carryOf(code));
    y = nextY(y, carryOf(code));
  }
  const threads = border.closeGaps();
  return { level, starts, codes, peakListLength: 0, threadLists: border.lists, threads, peakCandidates: 0 };
}

class ThreadingBorder {
  /** Two sides further on than a black segment stands the node behind it. */
  readonly segments: Int32Array;
  /** A bit for each side of a node that has a thread. `closeGaps` makes them a TLHQT's `threadLists`. */
  readonly lists: Uint32Array;
  readonly #owners: number;
  /** The thread at 4 × node + side. */
  readonly #links: Int32Array;

  constructor(level: number, nodes: number) {
    this.#owners = 2 << level;
    this.segments = createBorder(level, this.#owners);
    this.lists = new Uint32Array(nodes);
    this.#links = new Int32Array(4 * nodes);
  }

  /** Moves the border over a node's north or west side. Nodes from `firstLarger` on are larger than it. */
  crossBlack(start: number, size: number, node: number, firstLarger: number, side: number): void {
    const { segments, lists } = this;
    const owners = this.#owners;
    const end = start + size;
    let segment = 0;
    let owner = 0;
    for (let at = start; at < end; at = segment >> 1) {
      segment = segments[at];
      owner = segments[owners + at];
      if ((segment & BLACK) === 0) continue;
      // A mask selects in place of a branch: unless the neighbour is larger, the thread starts there.
      const back = (owner - firstLarger) >> 31;
      const swap = (node ^ owner) & back;
      this.#links[4 * (node ^ swap) + (side ^ (2 & back))] = owner ^ swap;
      lists[node ^ swap] |= 1 << (side ^ (2 & back));
    }
    if (advanceBorder(segments, start, end, BLACK, segment)) segments[owners + end] = owner;
    segments[owners + start] = node;
  }

  /** The threads, without the unused slots between them. */
  closeGaps(): Int32Array {
    const { lists } = this;
    const links = this.#links;
    let count = 0;
    for (let node = 0; node < lists.length; node++) {
      const sides = lists[node];
      lists[node] = (count << 4) | sides;
      // An unused slot is copied too and then overwritten, which is cheaper than a branch.
      for (let side = 0; side < 4; side++) {
        links[count] = links[4 * node + side];
        count += (sides >> side) & 1;
      }
    }
    assertThreadCount(count);
    return links.slice(0, count);
  }
}
