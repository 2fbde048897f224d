// One vocabulary for every structure. The origin is the top left and y grows southwards.
//
//   quadrants  NW NE     level  n: the image is 2^n × 2^n pixels
//              SW SE     depth  0 is the root, n is a pixel
//                        scale  level − depth: the block's side is 2^scale

/** The handle of no node, such as the neighbour beyond the image's edge. */
export const NONE = -1;

/** The colour of a block of background. */
export const WHITE = 0;
/** The colour of a block of foreground. */
export const BLACK = 1;
/** The colour of a block that holds both, and so has children. */
export const GRAY = 2;
/** What a node's block holds. */
export type Color = typeof WHITE | typeof BLACK | typeof GRAY;

/** Quadrant digits: bit 0 is set in the east and bit 1 in the south. */
export const NW = 0;
export const NE = 1;
export const SW = 2;
export const SE = 3;

/** The side towards smaller y. */
export const NORTH = 0;
/** The side towards larger x. */
export const EAST = 1;
/** The side towards larger y. */
export const SOUTH = 2;
/** The side towards smaller x. */
export const WEST = 3;
/** Sides run clockwise from 0, so `side ^ 2` is the opposite one. */
export type Side = typeof NORTH | typeof EAST | typeof SOUTH | typeof WEST;

/** The top left corner. */
export const NORTH_WEST = 4;
/** The top right corner. */
export const NORTH_EAST = 5;
/** The bottom left corner. */
export const SOUTH_WEST = 6;
/** The bottom right corner. */
export const SOUTH_EAST = 7;
/** A corner is 4 plus the quadrant that lies in it. */
export type Corner = typeof NORTH_WEST | typeof NORTH_EAST | typeof SOUTH_WEST | typeof SOUTH_EAST;
/** Where to look for a neighbour: across a side, or diagonally across a corner. */
export type Direction = Side | Corner;

/** Black pixels join along their sides (4), or at their corners too (8). */
export type Connectivity = 4 | 8;

/** A node's square: its top left pixel and its side in pixels. */
export interface Block {
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly color: Color;
}
