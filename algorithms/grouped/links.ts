// How a group's link turns any of its members into that member's neighbour, with no branch.
//
//     own group   beyond its east side
//      ┌──┬──┐     ┌──┬──┐      ┌─────┐     a → b   a brother: flip the quadrant's x bit, giving the "mirror"
//      │a │b │     │c │  │      │     │     b → c   a cousin:  the mirror, with the group's number exchanged
//      ├──┼──┤     ├──┼──┤  or  │  L  │     b → L   one leaf for both b and d, or NONE at the image's edge:
//      │  │d │     │e │  │      │     │             forget the quadrant first, by setting both its bits
//      └──┴──┘     └──┴──┘      └─────┘
//
// All three are (mirror | forget) ^ exchange, and a link is 4 × exchange + forget. A brother's link is 0. It is read
// from links[0], which stays in the cache, so half of all queries wait for no memory.

import type { Side } from '../core/vocabulary.ts';

/** A link keeps two of its 32 bits for `forget`, and its sign for NONE. */
export const MAX_NODES = 2 ** 29;

/** Where a query that stays inside its group finds its link. */
export const INNER_LINK = 0;

/** From the top bit down, for the sides N, E, S, W of NW, NE, SW, SE: 1 if it is also the group's side. Twice over. */
const OUTER_SIDES = 0b1001_1100_0011_0110_1001_1100_0011_0110 | 0;

export function linkIndex(node: number, side: number): number {
  return ((node & ~3) + side + 1) | 0;
}

/** The link from the group that starts at `first` to the group of equal size that starts at `cousin`. */
export function linkToCousins(first: number, cousin: number): number {
  return (first ^ cousin) << 2;
}

/** The link from the group that starts at `first` to a leaf at least as large as the whole group, or to NONE. */
export function linkToLeaf(first: number, leaf: number): number {
  return (((first | 3) ^ leaf) << 2) | 3;
}

export function follow(link: number, mirror: number): number {
  return (mirror | (link & 3)) ^ (link >> 2);
}

/** The neighbour on a side, unchecked. */
export function across(links: Int32Array, node: number, side: Side): number {
  // A shift takes its count modulo 32, which drops the group's number but for one bit.
  const outer = (OUTER_SIDES << ((node << 2) | side)) >> 31;
  return follow(links[linkIndex(node, side) & outer], node ^ (2 >> (side & 1)));
}
