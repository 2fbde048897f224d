// The quadtree as Samet published it (1985, section 2): each node is a record of a father, four sons and a colour.
// Neighbours follow his recursive procedures (section 4, without the step that splits a larger neighbour).
// Building is O(pixels), and a query O(level) at worst. A node takes 24 bytes. ../pointer/ is the tuned form.

import type { Bitmap } from '../core/bitmap.ts';
import { buildPyramid, type Pyramid, pyramidColor } from '../core/pyramid.ts';
import { axesOf, outerQuadrantOf } from '../core/quadrants.ts';
import { assertHandle, assertQuery, type Handles, SIDES, SIDES_AND_CORNERS } from '../core/queries.ts';
import type { Block, Color, Direction, Side } from '../core/vocabulary.ts';
import * as vocabulary from '../core/vocabulary.ts';

/** A node's handle is the number of its record. Records lie in preorder, as a recursive builder allocates them. */
export interface RecordTree {
  readonly level: number;
  readonly nodes: number;
  /** The fields of one record lie together, as in a C struct. NONE stands for NULL. */
  readonly records: Int32Array;
}

const FATHER = 0;
/** The son in a quadrant is at SON + quadrant. */
const SON = 1;
const NODETYPE = 5;
const FIELDS = 6;

const ROOT = 0;
// V8 folds a file's own constants into the code, but reads an imported one from memory at each use.
const { GRAY, NONE, NE, SW, SE } = vocabulary;

/** Builds the records of a power-of-two square, in O(pixels). Throws a RangeError for any other shape. */
export function buildRecordTree(bitmap: Bitmap): RecordTree {
  return recordTreeOf(buildPyramid(bitmap));
}

export function recordTreeOf(pyramid: Pyramid): RecordTree {
  const nodes = 4 * pyramid.grayCount + 1;
  const records = new Int32Array(FIELDS * nodes).fill(NONE);
  const color = pyramidColor(pyramid, 0, 0, 0);
  records[NODETYPE] = color;
  if (color === GRAY) addSons(records, pyramid, ROOT, 1, 0);
  return { level: pyramid.level, nodes, records };
}

/** `corner` is the index of the NW son in the pyramid's layer at `depth`. Returns the next free record. */
function addSons(records: Int32Array, pyramid: Pyramid, father: number, depth: number, corner: number): number {
  const layer = pyramid.layers[depth];
  const side = 1 << depth;
  let free = father + 1;
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const cell = corner + (quadrant & 1) + (quadrant >> 1) * side;
    const color = depth === pyramid.level ? (layer[cell] + 255) >> 8 : layer[cell];
    const son = free++;
    records[FIELDS * father + SON + quadrant] = son;
    records[FIELDS * son + FATHER] = father;
    records[FIELDS * son + NODETYPE] = color;
    if (color === GRAY) free = addSons(records, pyramid, son, depth + 1, 4 * cell - 2 * (cell & (side - 1)));
  }
  return free;
}

/** SONTYPE: the quadrant in which the father has this son. The record does not store it. */
function sonType(records: Int32Array, father: number, son: number): number {
  const sons = FIELDS * father + SON;
  if (records[sons] === son) return 0;
  if (records[sons + NE] === son) return NE;
  return records[sons + SW] === son ? SW : SE;
}

/** The leaf that holds the pixel, or NONE outside the image. O(level). */
export function recordLocate({ level, records }: RecordTree, x: number, y: number): number {
  if ((x | y) >>> level !== 0) return NONE;
  let node = ROOT;
  for (let scale = level - 1; records[FIELDS * node + NODETYPE] === GRAY; scale--) {
    node = records[FIELDS * node + SON + ((x >> scale) & 1) + (((y >> scale) & 1) << 1)];
  }
  return node;
}

/** A node's square and colour, in O(level). Throws a RangeError if `node` is not a handle of this tree. */
export function recordBlock({ level, nodes, records }: RecordTree, node: number): Block {
  assertHandle(node, nodes);
  let column = 0;
  let row = 0;
  let depth = 0;
  for (let son = node; son !== ROOT; son = records[FIELDS * son + FATHER], depth++) {
    const quadrant = sonType(records, records[FIELDS * son + FATHER], son);
    column |= (quadrant & 1) << depth;
    row |= (quadrant >> 1) << depth;
  }
  const scale = level - depth;
  return { x: column << scale, y: row << scale, size: 1 << scale, color: records[FIELDS * node + NODETYPE] as Color };
}

/**
 * The smallest node at least as large as `node` that touches its side or corner. NONE at the image's edge. O(level).
 * Throws a RangeError for a handle or a direction that the tree does not have.
 */
export function recordNeighbor({ nodes, records }: RecordTree, node: number, direction: Direction): number {
  assertQuery(node, nodes, direction, SIDES_AND_CORNERS);
  return climb(records, node, axesOf(direction), outerQuadrantOf(direction));
}

/**
 * The procedures for a side and for a corner in one. `axes` are those along which the step is taken: REFLECT and
 * OPQUAD flip them, and ADJ holds for those on which the son agrees with `outer`. Where that is one of a corner's
 * two, the walk goes on towards COMMONSIDE.
 */
function climb(records: Int32Array, node: number, axes: number, outer: number): number {
  const father = records[FIELDS * node + FATHER];
  if (father === NONE) return NONE;
  const quadrant = sonType(records, father, node);
  const leaving = axes & ~(quadrant ^ outer);
  const beyond = leaving === 0 ? father : climb(records, father, leaving, outer);
  if (beyond === NONE || records[FIELDS * beyond + NODETYPE] !== GRAY) return beyond;
  return records[FIELDS * beyond + SON + (quadrant ^ axes)];
}

/**
 * Writes the leaves that touch the node's side, from west to east or north to south, and returns their number.
 * O(level + leaves written). Throws a RangeError for a handle or a side that the tree does not have.
 */
export function recordSideLeaves(tree: RecordTree, node: number, side: Side, leaves: Handles): number {
  assertQuery(node, tree.nodes, side, SIDES);
  const neighbor = recordNeighbor(tree, node, side);
  if (neighbor === NONE) return 0;
  return collect(tree.records, neighbor, outerQuadrantOf(side) ^ axesOf(side), axesOf(side) ^ 3, leaves, 0);
}

/** Collects the leaves of `node` that lie in its quadrants `near` and `near + along`, at every depth. */
function collect(
  records: Int32Array,
  node: number,
  near: number,
  along: number,
  leaves: Handles,
  written: number,
): number {
  if (records[FIELDS * node + NODETYPE] !== GRAY) {
    leaves[written] = node;
    return written + 1;
  }
  const son = FIELDS * node + SON + near;
  const count = collect(records, records[son], near, along, leaves, written);
  return collect(records, records[son + along], near, along, leaves, count);
}
