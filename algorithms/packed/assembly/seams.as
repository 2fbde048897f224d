// The twin of ../scalar/seams.ts: finds every place where leaves meet. O(nodes). It is compiled once for each
// `Visitor`, a class without fields that has `block`, `across`, `down`, `wantsCorners` and `corner`.

import { BLACK, childOf, isGray, NE, NW, northOf, quadrantOf, SE, SW, southOf, WHITE } from './tree';

export const ALL_FOUR = 0b1111;
export const FALLING_DIAGONAL = (1 << NW) | (1 << SE);
export const RISING_DIAGONAL = (1 << NE) | (1 << SW);

@inline export function visitor<Visitor>(): Visitor {
  return changetype<Visitor>(0);
}

@inline function neitherWhite(first: i32, second: i32): bool {
  return min(first, second) !== WHITE;
}

@inline export function walkSeams<Visitor>(node: i32, size: i32): void {
  if (!isGray(node)) visitor<Visitor>().block(size * i32((node & 3) === BLACK));
  else if (size === 64) walkInsideLowest<Visitor>(node);
  else walkInside<Visitor>(node, size >> 1);
}

function walkInside<Visitor>(node: i32, half: i32): void {
  const northWest = childOf(node, NW);
  const northEast = childOf(node, NE);
  const southWest = childOf(node, SW);
  const southEast = childOf(node, SE);
  walkSeams<Visitor>(northWest, half);
  walkSeams<Visitor>(northEast, half);
  walkSeams<Visitor>(southWest, half);
  walkSeams<Visitor>(southEast, half);
  if (neitherWhite(northWest, northEast)) walkAcross<Visitor>(northWest, northEast, half);
  if (neitherWhite(southWest, southEast)) walkAcross<Visitor>(southWest, southEast, half);
  if (neitherWhite(northWest, southWest)) walkDown<Visitor>(northWest, southWest, half);
  if (neitherWhite(northEast, southEast)) walkDown<Visitor>(northEast, southEast, half);
  if (visitor<Visitor>().wantsCorners()) visitCorner<Visitor>(northWest, northEast, southWest, southEast);
}

/** The children of a node of 64×64 pixels are leaves, so the most frequent case needs no further call. */
function walkInsideLowest<Visitor>(node: i32): void {
  const northWest = childOf(node, NW);
  const northEast = childOf(node, NE);
  const southWest = childOf(node, SW);
  const southEast = childOf(node, SE);
  visitor<Visitor>().block(32 * i32((northWest & 3) === BLACK));
  visitor<Visitor>().block(32 * i32((northEast & 3) === BLACK));
  visitor<Visitor>().block(32 * i32((southWest & 3) === BLACK));
  visitor<Visitor>().block(32 * i32((southEast & 3) === BLACK));
  visitor<Visitor>().across(northWest, northEast, 32);
  visitor<Visitor>().across(southWest, southEast, 32);
  visitor<Visitor>().down(northWest, southWest, 32);
  visitor<Visitor>().down(northEast, southEast, 32);
  if (visitor<Visitor>().wantsCorners()) visitLeaves<Visitor>(northWest, northEast, southWest, southEast);
}

function walkAcross<Visitor>(west: i32, east: i32, size: i32): void {
  if (!isGray(west) && !isGray(east)) {
    visitor<Visitor>().across(west, east, size);
    return;
  }
  const northWest = quadrantOf(west, NE);
  const southWest = quadrantOf(west, SE);
  const northEast = quadrantOf(east, NW);
  const southEast = quadrantOf(east, SW);
  if (size === 64) {
    visitor<Visitor>().across(northWest, northEast, 32);
    visitor<Visitor>().across(southWest, southEast, 32);
    if (visitor<Visitor>().wantsCorners()) visitLeaves<Visitor>(northWest, northEast, southWest, southEast);
    return;
  }
  if (neitherWhite(northWest, northEast)) walkAcross<Visitor>(northWest, northEast, size >> 1);
  if (neitherWhite(southWest, southEast)) walkAcross<Visitor>(southWest, southEast, size >> 1);
  if (visitor<Visitor>().wantsCorners()) visitCorner<Visitor>(northWest, northEast, southWest, southEast);
}

function walkDown<Visitor>(north: i32, south: i32, size: i32): void {
  if (!isGray(north) && !isGray(south)) {
    visitor<Visitor>().down(north, south, size);
    return;
  }
  const northWest = quadrantOf(north, SW);
  const northEast = quadrantOf(north, SE);
  const southWest = quadrantOf(south, NW);
  const southEast = quadrantOf(south, NE);
  if (size === 64) {
    visitor<Visitor>().down(northWest, southWest, 32);
    visitor<Visitor>().down(northEast, southEast, 32);
    if (visitor<Visitor>().wantsCorners()) visitLeaves<Visitor>(northWest, northEast, southWest, southEast);
    return;
  }
  if (neitherWhite(northWest, southWest)) walkDown<Visitor>(northWest, southWest, size >> 1);
  if (neitherWhite(northEast, southEast)) walkDown<Visitor>(northEast, southEast, size >> 1);
  if (visitor<Visitor>().wantsCorners()) visitCorner<Visitor>(northWest, northEast, southWest, southEast);
}

@inline function leafInCorner(node: i32, quadrant: i32): i32 {
  let leaf = node;
  while (isGray(leaf)) leaf = quadrantOf(leaf, quadrant);
  return leaf;
}

/** Visits the point between four nodes, given in the order NW, NE, SW, SE. */
export function visitCorner<Visitor>(a: i32, b: i32, c: i32, d: i32): void {
  visitLeaves<Visitor>(leafInCorner(a, SE), leafInCorner(b, SW), leafInCorner(c, NE), leafInCorner(d, NW));
}

@inline function visitLeaves<Visitor>(northWest: i32, northEast: i32, southWest: i32, southEast: i32): void {
  const blacks =
    ((southOf(northWest) >>> 31) << NW) |
    ((southOf(northEast) & 1) << NE) |
    ((northOf(southWest) >>> 31) << SW) |
    ((northOf(southEast) & 1) << SE);
  visitor<Visitor>().corner(blacks, northWest, northEast, southWest, southEast);
}
