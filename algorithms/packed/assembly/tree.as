// The twin of ../tree.ts. The addresses of the current tree's arrays are global, so that recursion passes only nodes.

export const WHITE = 0;
export const BLACK = 1;
export const GRAY = 2;
export const TILE = 3;

export const NW = 0;
export const NE = 1;
export const SW = 2;
export const SE = 3;

export const TILE_BYTES: usize = 128;

let children: usize = 0;
let columns: usize = 0;
let outerRows: usize = 0;

/** `outerRowsAt` has room for each tile's top and bottom row, which `keepOuterRows` fills in. */
export function useTree(childrenAt: usize, columnsAt: usize, outerRowsAt: usize): void {
  children = childrenAt;
  columns = columnsAt;
  outerRows = outerRowsAt;
}

/** With these at hand, the walk over the seams needs 16 bytes of each tile and not 136. */
@inline export function keepOuterRows(tile: i32, rows: usize): void {
  store<i32>(outerRows + 8 * tile, load<i32>(rows));
  store<i32>(outerRows + 8 * tile, load<i32>(rows, TILE_BYTES - 4), 4);
}

@inline export function isGray(node: i32): bool {
  return (node & 3) === GRAY;
}

@inline export function isTile(node: i32): bool {
  return (node & 3) === TILE;
}

@inline export function childOf(gray: i32, quadrant: i32): i32 {
  return load<i32>(children + 4 * (gray - GRAY + quadrant));
}

@inline export function quadrantOf(node: i32, quadrant: i32): i32 {
  return isGray(node) ? childOf(node, quadrant) : node;
}

@inline function borderOf(leaf: i32, borders: usize): i32 {
  return isTile(leaf) ? load<i32>(borders + 8 * (leaf >> 2)) : -(leaf & 3);
}

@inline export function westOf(leaf: i32): i32 {
  return borderOf(leaf, columns);
}

@inline export function eastOf(leaf: i32): i32 {
  return borderOf(leaf, columns + 4);
}

@inline export function northOf(leaf: i32): i32 {
  return borderOf(leaf, outerRows);
}

@inline export function southOf(leaf: i32): i32 {
  return borderOf(leaf, outerRows + 4);
}
