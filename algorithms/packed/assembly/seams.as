// The twin of ../scalar/seams.ts: finds every place where leaves meet. O(nodes). It is compiled once for each
// `Visitor`, a class without fields that has `block`, `across`, `down`, `wantsCorners` and `corner`.

import { BLACK, isGray, NE, NW, northOf, quadrantOf, SE, SW, southOf, WHITE } from './tree';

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
  if (isGray(node)) walkInside<Visitor>(node, size >> 1);
  else visitor<Visitor>().block(size * i32((node & 3) === BLACK));
}

function walkInside<Visitor>(node: i32, half: i32): void {
  const northWest = quadrantOf(node, NW);
  const northEast = quadrantOf(node, NE);
  const southWest = quadrantOf(node, SW);
  const southEast = quadrantOf(node, SE);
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

function walkAcross<Visitor>(west: i32, east: i32, size: i32): void {
  if (!isGray(west) && !isGray(east)) {
    visitor<Visitor>().across(west, east, size);
    return;
  }
  const northWest = quadrantOf(west, NE);
  const southWest = quadrantOf(west, SE);
  const northEast = quadrantOf(east, NW);
  const southEast = quadrantOf(east, SW);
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
  const northWest = leafInCorner(a, SE);
  const northEast = leafInCorner(b, SW);
  const southWest = leafInCorner(c, NE);
  const southEast = leafInCorner(d, NW);
  const blacks =
    ((southOf(northWest) >>> 31) << NW) |
    ((southOf(northEast) & 1) << NE) |
    ((northOf(southWest) >>> 31) << SW) |
    ((northOf(southEast) & 1) << SE);
  visitor<Visitor>().corner(blacks, northWest, northEast, southWest, southEast);
}
