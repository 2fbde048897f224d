export type { Geometry } from './adjacency.ts';
export { type Bitmap, bitmapFromText, bitmapToText, createBitmap, MAX_LEVEL, padToSquare } from './bitmap.ts';
export { bitmapFromArray, type ForegroundRule, type PixelArray } from './from-array.ts';
export type { Labeling } from './labeling.ts';
export {
  BLACK,
  type Block,
  type Color,
  type Connectivity,
  type Corner,
  type Direction,
  EAST,
  GRAY,
  NONE,
  NORTH,
  NORTH_EAST,
  NORTH_WEST,
  type Side,
  SOUTH,
  SOUTH_EAST,
  SOUTH_WEST,
  WEST,
  WHITE,
} from './vocabulary.ts';
