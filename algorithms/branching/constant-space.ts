// The branching process with nothing stored (Manolopoulos et al. 1996, section 6). It keeps the twelve odds of the four
// blocks at hand, and recomputes them from the pixels for every branching: up to a pass over the image for each level.
// The tree leaves it as it is drawn, in preorder as in section 3. The recursion holds a position, and no probability.

import { assertLevel } from '../core/bitmap.ts';
import { BLACK, GRAY, WHITE } from '../core/vocabulary.ts';
import type { PointerTree } from '../pointer/tree.ts';
import { chooseChildren, chooseColor, colorIn, ODDS } from './choice.ts';
import { ChoiceLog } from './choice-log.ts';
import { checkedProbability, checkedUniform, type PixelProbability } from './probability.ts';

/** Once a block's chance of one colour is below this, it is gray to 30 digits, whatever its other pixels are. */
const NEGLIGIBLE = 1e-30;

/** Hands `note` each gray node's choice, as `chooseChildren` gives it, and returns the root's colour. */
export function streamChoices(
  level: number,
  probability: PixelProbability,
  random: () => number,
  note: (choice: number) => void,
): number {
  assertLevel(level);
  const odds = new Float64Array(4 * ODDS);

  // P(gray) is summed over the first pixel that differs from those before it, so that no subtraction loses digits.
  const recompute = (left: number, top: number, scale: number, at: number): void => {
    let black = checkedProbability(probability, left, top);
    let white = 1 - black;
    let gray = 0;
    for (let pixel = 1; pixel < 1 << (2 * scale); pixel++) {
      const chance = checkedProbability(probability, left + (pixel & ((1 << scale) - 1)), top + (pixel >> scale));
      gray += white * chance + black * (1 - chance);
      white *= 1 - chance;
      black *= chance;
      if (white + black > NEGLIGIBLE) continue;
      white = 0;
      black = 0;
      break;
    }
    odds[at + WHITE] = white;
    odds[at + BLACK] = black;
    odds[at + GRAY] = gray;
  };

  /** `scale` is that of the sons. */
  const branch = (left: number, top: number, scale: number): void => {
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      recompute(left + ((quadrant & 1) << scale), top + ((quadrant >> 1) << scale), scale, ODDS * quadrant);
    }
    const choice = chooseChildren(odds, 0, checkedUniform(random));
    note(choice);
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      if (colorIn(choice, quadrant) !== GRAY) continue;
      branch(left + ((quadrant & 1) << scale), top + ((quadrant >> 1) << scale), scale - 1);
    }
  };

  recompute(0, 0, level, 0);
  const color = chooseColor(checkedUniform(random), odds[WHITE], odds[BLACK], odds[GRAY]);
  if (color === GRAY) branch(0, 0, level - 1);
  return color;
}

/** Collects the stream into a pointer tree, which takes room in proportion to its nodes. */
export function drawStreamed(level: number, probability: PixelProbability, random: () => number): PointerTree {
  const log = new ChoiceLog();
  const rootColor = streamChoices(level, probability, random, (choice) => log.note(choice));
  return log.toTree(level, rootColor);
}
