// The library. It does no I/O and uses no Node API, so it also runs in a browser.

export type {
  BlackSource,
  BranchingOptions,
  BranchingProcess,
  PixelProbability,
  SourceMetric,
  SourceOptions,
} from './branching/index.ts';
export {
  type Bitmap,
  BLACK,
  type Block,
  type Color,
  type Connectivity,
  type Corner,
  type Direction,
  EAST,
  type ForegroundRule,
  type Geometry,
  GRAY,
  type Labeling,
  MAX_LEVEL,
  NONE,
  NORTH,
  NORTH_EAST,
  NORTH_WEST,
  type PixelArray,
  type Side,
  SOUTH,
  SOUTH_EAST,
  SOUTH_WEST,
  WEST,
  WHITE,
} from './core/index.ts';
export * from './faces/checked/index.ts';
export * from './faces/index.ts';
export type { GroupedTree } from './grouped/index.ts';
export type { Lhqt } from './lhqt/index.ts';
export type { LinearQuadtree } from './linear/index.ts';
export type { Mlq, MlqBits, MlqPair } from './mlq/index.ts';
export type {
  PackedBackend,
  PackedComponent,
  PackedComponentStats,
  PackedLabeling,
  PackedOutline,
  PackedRegions,
  PackedTree,
} from './packed/index.ts';
export type { Handles, PointerTree } from './pointer/index.ts';
export type { Qmat, SkeletonBlock } from './qmat/index.ts';
export type { Qtlcld } from './qtlcld/index.ts';
export type { RopedTree } from './ropes/index.ts';
export type { LeafSequence } from './samet-tamminen/index.ts';
export type { LeafList, LeafTable } from './schrack/index.ts';
export type { Tlhqt } from './tlhqt/index.ts';
