// What the neighbour queries of every structure have in common.

/** Anything that takes handles by index. A side has at most 2^level leaves. */
export type Handles = { [index: number]: number };

/** How many directions a query takes. */
export const SIDES = 4;
export const SIDES_AND_CORNERS = 8;

/** Unchecked, the NONE of an earlier query would give a wrong answer, or a walk with no end. */
export function assertQuery(node: number, handles: number, direction: number, directions: number): void {
  if (!(node >= 0 && node < handles && direction >= 0 && direction < directions)) refuse(node, direction, directions);
}

// Apart from the check, so that the check is small enough to be inlined.
function refuse(node: number, direction: number, directions: number): never {
  if (direction >= 0 && direction < directions)
    throw new RangeError(`${node} is not the handle of a leaf of this tree`);
  const choices = directions === SIDES ? 'a side, from 0 to 3' : 'a side or a corner, from 0 to 7';
  throw new RangeError(`the direction must be ${choices}, not ${direction}`);
}

/** The same check for a function that takes a node alone. */
export function assertHandle(node: number, handles: number): void {
  if (!(node >= 0 && node < handles)) throw new RangeError(`${node} is not the handle of a node of this tree`);
}
