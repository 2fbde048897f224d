// One branching (Manolopoulos et al. 1996, section 4). O(1), with one uniform number and no table of choices.
//
// A block's odds are three numbers in the order of the colours: P(all white), P(all black), P(gray). The 79 choices
// lie along [0, 1) in the order WWWB, WWWG, WWBW, ..., each as wide as its probability, and the uniform number
// narrows them down a child at a time. Pixels are never gray, which leaves 14.

import { BLACK, GRAY, WHITE } from '../core/vocabulary.ts';

export const ODDS = 3;

/** The initial branching, and each step of the others. `target` is below the sum, but for rounding. */
export function chooseColor(target: number, white: number, black: number, gray: number): number {
  if (target < white || black + gray === 0) return WHITE;
  return target < white + black || gray === 0 ? BLACK : GRAY;
}

/** For each child, the chance that the children after it are not all white, and not all black. */
const rest = new Float64Array(8);

/**
 * P(gray) of the father of the four blocks whose odds start at `at`. It adds up the legal choices, because
 * 1 − P(white) − P(black) loses its digits where the father is almost surely of one colour.
 */
export function grayProbability(odds: Float64Array, at: number): number {
  let notWhite = 0;
  let notBlack = 0;
  for (let child = 3; child > 0; child--) {
    const white = odds[at + ODDS * child + WHITE];
    const black = odds[at + ODDS * child + BLACK];
    const gray = odds[at + ODDS * child + GRAY];
    notWhite = white * notWhite + black + gray;
    notBlack = black * notBlack + white + gray;
    rest[2 * child - 2] = notWhite;
    rest[2 * child - 1] = notBlack;
  }
  return odds[at + WHITE] * notWhite + odds[at + BLACK] * notBlack + odds[at + GRAY];
}

/** The level-i branching of a gray node. Returns two bits of colour for each child, NW in the lowest. */
export function chooseChildren(odds: Float64Array, at: number, uniform: number): number {
  let target = uniform * grayProbability(odds, at);
  let choice = 0;
  let allWhite = true;
  let allBlack = true;
  for (let child = 0, own = at; child < 4; child++, own += ODDS) {
    const white: number = allWhite ? odds[own + WHITE] * rest[2 * child] : odds[own + WHITE];
    const black: number = allBlack ? odds[own + BLACK] * rest[2 * child + 1] : odds[own + BLACK];
    const color = chooseColor(target, white, black, odds[own + GRAY]);
    if (color !== WHITE) target -= color === BLACK ? white : white + black;
    target /= odds[own + color];
    allWhite &&= color === WHITE;
    allBlack &&= color === BLACK;
    choice |= color << (2 * child);
  }
  return choice;
}

/** One child's colour in a choice. */
export function colorIn(choice: number, quadrant: number): number {
  return (choice >> (2 * quadrant)) & 3;
}

/** `grayProbability` for four pixels with these chances of black. */
export function mixedProbability(a: number, b: number, c: number, d: number): number {
  const notWhite = b + (1 - b) * (c + (1 - c) * d);
  const notBlack = 1 - b + b * (1 - c + c * (1 - d));
  return (1 - a) * notWhite + a * notBlack;
}

/** The level-1 branching: `chooseChildren` for the four pixels whose chances of black start at `at`. */
export function choosePixels(chances: Float64Array, at: number, uniform: number): number {
  const a = chances[at];
  const b = chances[at + 1];
  const c = chances[at + 2];
  const d = chances[at + 3];
  // Most branchings are of this kind and fall at random, so each pixel is settled by arithmetic and not by a jump.
  let target = uniform * mixedProbability(a, b, c, d);
  let white = (1 - a) * (b + (1 - b) * (c + (1 - c) * d));
  const first = +(target >= white) & +(a * (1 - b + b * (1 - c + c * (1 - d))) > 0);
  target = narrow(target, white, a, first);
  white = (1 - b) * (first + (1 - first) * (c + (1 - c) * d));
  const second = +(target >= white) & +(b * (1 - first + first * (1 - c + c * (1 - d))) > 0);
  target = narrow(target, white, b, second);
  const anyBlack = first | second;
  const allBlack = first & second;
  white = (1 - c) * (anyBlack + (1 - anyBlack) * d);
  const third = +(target >= white) & +(c * (1 - allBlack * d) > 0);
  target = narrow(target, white, c, third);
  const fourth = ((+(target >= 1 - d) & +(d > 0)) | ((anyBlack | third) ^ 1)) & ((allBlack & third) ^ 1);
  return first | (second << 2) | (third << 4) | (fourth << 6);
}

/** The target's place among the choices that are left once a pixel is known to be `black`, 0 or 1. */
export function narrow(target: number, whiteWeight: number, chance: number, black: number): number {
  return (target - black * whiteWeight) / (black * chance + (1 - black) * (1 - chance));
}
