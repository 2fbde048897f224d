// The threads, made while RASQUAD runs (Unnikrishnan et al. 1988, section III, stages a to c).
// O(1) for each thread and for each block that RASQUAD handles.
//
// A thread to an open block would have to be relinked at each condensation. Instead its slot waits in a ring on that
// side of the block. Condensing joins two rings in O(1), and the slots are filled when the block settles.

import { EAST, SOUTH, WEST } from '../core/vocabulary.ts';
import { NIL, NODE_WORDS, withRoom } from '../lhqt/node-lists.ts';
import { ALL_BLACK, type Band, type BandObserver, FIRST_ROOM, type Rasquad } from '../lhqt/rasquad.ts';
import { Candidates } from './candidates.ts';

/** Watches one run of RASQUAD, and leaves each node's threads in `links`. */
export class Threader implements BandObserver {
  /** Slot 4 × node + side holds a node or NIL. While it waits, it holds the next slot of its ring. */
  links: Int32Array;
  readonly candidates: Candidates;
  /** For each open block, a slot of the ring on its west side and one of the ring on its east side. */
  readonly #rings: Int32Array;

  constructor(level: number) {
    this.links = new Int32Array((4 * FIRST_ROOM) << level);
    this.candidates = new Candidates(level);
    this.#rings = new Int32Array(8 << level);
  }

  #keepUpWith(nodes: Int32Array): void {
    this.links = withRoom(this.links, (4 * nodes.length) / NODE_WORDS);
  }

  scanned({ quads, nodes }: Rasquad, band: Band, quadCount: number, firstNode: number): void {
    this.#keepUpWith(nodes);
    const { links, candidates } = this;
    const { entries } = candidates;
    const rings = this.#rings;
    let north = candidates.north(band).start;
    let south = candidates.south(band).start;
    // The square before: its entry in `quads`, and its two eastern pixels. A white one is NIL, whose slots are unused.
    let previous = -32;
    let upper = NIL;
    let lower = NIL;
    for (let index = 0, node = firstNode, block = band.start; index < quadCount; index++) {
      const quad = quads[index];
      const touching = ((quad >> 4) - (previous >> 4) - 2) >> 31;
      const afterBlock = touching !== 0 && (previous & ALL_BLACK) === ALL_BLACK;
      previous = quad;
      upper &= touching;
      lower &= touching;
      if ((quad & ALL_BLACK) === ALL_BLACK) {
        rings[2 * block] = (upper | lower) === NIL ? NIL : ringOfPair(links, upper, lower, EAST);
        rings[2 * block++ + 1] = upper = lower = NIL;
        continue;
      }
      const nw = node & -(quad & 1);
      node += quad & 1;
      const ne = node & -((quad >> 1) & 1);
      node += (quad >> 1) & 1;
      const sw = node & -((quad >> 2) & 1);
      node += (quad >> 2) & 1;
      const se = node & -((quad >> 3) & 1);
      node += (quad >> 3) & 1;
      links[4 * upper + EAST] = nw;
      links[4 * lower + EAST] = sw;
      links[4 * nw + EAST] = upper = ne;
      links[4 * sw + EAST] = lower = se;
      links[4 * nw + SOUTH] = sw;
      links[4 * ne + SOUTH] = se;
      if (afterBlock) rings[2 * block - 1] = ringOfPair(links, nw, sw, WEST);
      north = listPixels(entries, north, quad, nw, ne);
      south = listPixels(entries, south, quad, sw, se);
    }
    candidates.north(band).end = north;
    candidates.south(band).end = south;
    candidates.hold(band);
  }

  combined(rasquad: Rasquad, band: Band, top: Band, bottom: Band): void {
    this.#keepUpWith(rasquad.nodes);
    for (let ring = 2 * band.start; ring < 2 * band.end; ring++) this.#rings[ring] = NIL;
    this.#threadAlong(rasquad, top);
    this.#threadAlong(rasquad, bottom);
    this.candidates.combine(rasquad, band, top, bottom, this.links);
  }

  /** Stage b: the horizontal threads to and between the open blocks of a half, now that their fates are known. */
  #threadAlong({ columns, fates }: Rasquad, { start, end }: Band): void {
    const { links } = this;
    const rings = this.#rings;
    for (let block = start, previousColumn = -2, previous = NIL; block < end; block++) {
      const column = columns[block];
      const fate = fates[block];
      const west = column === previousColumn + 1 ? previous : NIL;
      if (fate > 0) {
        fillRing(links, rings[2 * block], fate);
        fillRing(links, rings[2 * block + 1], fate);
        if (west > 0) links[4 * west + EAST] = fate;
        else if (west < 0) this.#addToRing(2 * ~west + 1, ringOf(links, fate, WEST));
      } else {
        // Only its outer side can have a ring: the inner one faces its sibling.
        const outer = column & 1;
        this.#addToRing(2 * ~fate + outer, west > 0 ? ringOf(links, west, EAST) : rings[2 * block + outer]);
      }
      previousColumn = column;
      previous = fate;
    }
  }

  #addToRing(index: number, ring: number): void {
    if (ring !== NIL) this.#rings[index] = joinRings(this.links, this.#rings[index], ring);
  }
}

/** Appends the black ones of two pixels side by side to a CAND list, and returns its new end. */
function listPixels(entries: Int32Array, end: number, quad: number, west: number, east: number): number {
  const place = (quad >> 4) << 5;
  entries[end] = place;
  entries[end + 1] = west;
  const next = end + (2 & (-west >> 31));
  entries[next] = place + 16;
  entries[next + 1] = east;
  return next + (2 & (-east >> 31));
}

function ringOf(links: Int32Array, node: number, side: number): number {
  const slot = 4 * node + side;
  links[slot] = slot;
  return slot;
}

/** A ring of those of the two nodes that are not NIL. */
function ringOfPair(links: Int32Array, upper: number, lower: number, side: number): number {
  if ((upper | lower) === NIL) return NIL;
  const first = 4 * (upper || lower) + side;
  const second = 4 * (lower || upper) + side;
  links[first] = second;
  links[second] = first;
  return first;
}

function joinRings(links: Int32Array, first: number, second: number): number {
  if (first === NIL) return second;
  const afterFirst = links[first];
  links[first] = links[second];
  links[second] = afterFirst;
  return first;
}

function fillRing(links: Int32Array, ring: number, node: number): void {
  if (ring === NIL) return;
  let slot = ring;
  do {
    const next = links[slot];
    links[slot] = node;
    slot = next;
  } while (slot !== ring);
}
