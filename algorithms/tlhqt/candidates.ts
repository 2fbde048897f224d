// The CAND lists of RASQUAD (Unnikrishnan et al. 1988, section III, stage c): the nodes along the north and south
// edges of each band, from west to east. Every step is linear in the lists that it reads.

import { NORTH, SOUTH } from '../core/vocabulary.ts';
import type { Band, Rasquad } from '../lhqt/rasquad.ts';

/** A stretch of `entries`. An entry is two words: 16 × x + scale, and the node. */
export interface CandidateList {
  readonly start: number;
  end: number;
}

/** The lists of all bands, in one array. */
export class Candidates {
  readonly entries: Int32Array;
  /** The most entries that were waiting at one time. */
  peak = 0;
  #waiting = 0;
  readonly #lists: CandidateList[] = [];

  constructor(level: number) {
    // One entry more than a row has pixels, for writes that a white pixel then takes back.
    const room = (2 << level) + 2;
    for (let list = 0; list < 4 * level + 2; list++) this.#lists.push({ start: list * room, end: list * room });
    this.entries = new Int32Array(this.#lists.length * room);
  }

  north(band: Band): CandidateList {
    return this.#lists[2 * band.id];
  }

  south(band: Band): CandidateList {
    return this.#lists[2 * band.id + 1];
  }

  /** Accounts for a band's lists, once they are filled. */
  hold(band: Band): void {
    this.#waiting += this.#length(band);
    this.peak = Math.max(this.peak, this.#waiting);
  }

  /** Threads across the seam between the halves, and hands their outer lists on to the band. */
  combine(rasquad: Rasquad, band: Band, top: Band, bottom: Band, links: Int32Array): void {
    // No band has scale 0, which leaves the first lists free for the seam.
    const above = this.#lists[0];
    const below = this.#lists[1];
    this.#addSettled(rasquad, top, this.south(top), above);
    this.#addSettled(rasquad, bottom, this.north(bottom), below);
    threadSeam(this.entries, above, below, links);
    this.#addSettled(rasquad, top, this.north(top), this.north(band));
    this.#addSettled(rasquad, bottom, this.south(bottom), this.south(band));
    this.#waiting -= this.#length(top) + this.#length(bottom);
    this.hold(band);
  }

  #length(band: Band): number {
    const north = this.north(band);
    const south = this.south(band);
    return (north.end - north.start + south.end - south.start) >> 1;
  }

  /** Copies a list of a half, with the half's newly settled blocks in their places. */
  #addSettled({ columns, fates }: Rasquad, half: Band, source: CandidateList, target: CandidateList): void {
    const { entries } = this;
    const { scale } = half;
    const sourceEnd = source.end;
    let from = source.start;
    let to = target.start;
    for (let block = half.start; block < half.end; block++) {
      const node = fates[block];
      if (node < 0) continue;
      const place = (columns[block] << (scale + 4)) | scale;
      while (from < sourceEnd && entries[from] < place) {
        entries[to++] = entries[from++];
        entries[to++] = entries[from++];
      }
      entries[to++] = place;
      entries[to++] = node;
    }
    while (from < sourceEnd) entries[to++] = entries[from++];
    target.end = to;
  }
}

/** Walks CAND_TOP and CAND_BOT together. Of two nodes that overlap, the smaller gets the thread, or else the upper. */
function threadSeam(entries: Int32Array, above: CandidateList, below: CandidateList, links: Int32Array): void {
  const aboveEnd = above.end;
  const belowEnd = below.end;
  for (let upper = above.start, lower = below.start; upper < aboveEnd && lower < belowEnd; ) {
    const upperPlace = entries[upper];
    const lowerPlace = entries[lower];
    const upperEnd = (upperPlace >> 4) + (1 << (upperPlace & 15));
    const lowerEnd = (lowerPlace >> 4) + (1 << (lowerPlace & 15));
    // Masks select in place of branches. A pair that does not overlap writes to the slots of the unused node NIL.
    const overlap = (((upperPlace >> 4) - lowerEnd) & ((lowerPlace >> 4) - upperEnd)) >> 31;
    const northwards = ((lowerPlace & 15) - (upperPlace & 15)) >> 31;
    const upperNode = entries[upper + 1];
    const lowerNode = entries[lower + 1];
    links[4 * (upperNode & overlap & ~northwards) + SOUTH] = lowerNode;
    links[4 * (lowerNode & overlap & northwards) + NORTH] = upperNode;
    upper += 2 & ~((lowerEnd - upperEnd) >> 31);
    lower += 2 & ~((upperEnd - lowerEnd) >> 31);
  }
}
