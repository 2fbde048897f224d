// The branching process (Manolopoulos, Nardelli, Proietti and Vassilakopoulos 1996, section 4): a random quadtree,
// top down, as likely as the image that it shows. With stored odds a tree costs O(nodes). No raster is made.

import { assertLevel } from '../core/bitmap.ts';
import { BLACK, GRAY, WHITE } from '../core/vocabulary.ts';
import type { PointerTree } from '../pointer/tree.ts';
import { chooseChildren, chooseColor, choosePixels, colorIn, ODDS } from './choice.ts';
import { ChoiceLog, leafTree } from './choice-log.ts';
import { BlockOdds } from './odds.ts';
import { checkedProbability, checkedUniform, type PixelProbability } from './probability.ts';

/** Stored odds take 1 GiB at this level. */
export const MAX_STORED_LEVEL = 13;

/** How a branching process trades memory for time. Both ways give the same trees. */
export interface BranchingOptions {
  /**
   * `stored`, the default, takes 16 bytes a pixel. `recomputed` takes 4 kB, and passes over the pixels for every tree.
   * Either also keeps up to 2 bytes for each gray node of the largest tree drawn.
   */
  readonly probabilities?: 'stored' | 'recomputed';
}

/** A source of random quadtrees from one model. */
export interface BranchingProcess {
  readonly level: number;
  /**
   * `random` is uniform on [0, 1), and any other value throws a RangeError. It is called once, and once more for each
   * gray node in preorder.
   */
  draw(random: () => number): PointerTree;
}

/**
 * Draws random quadtrees, each as likely as its image, without making the image. With stored probabilities, up to level
 * 13, it costs O(pixels) once and O(nodes) a tree. Throws a RangeError for a level outside 0 to 15, and names a pixel
 * whose probability is not a number from 0 to 1 as soon as it is read.
 */
export function createBranchingProcess(
  level: number,
  probability: PixelProbability,
  { probabilities = 'stored' }: BranchingOptions = {},
): BranchingProcess {
  assertLevel(level);
  if (typeof probability !== 'function') throw new RangeError('the probability must be a function of x and y');
  if (probabilities !== 'stored' && probabilities !== 'recomputed') {
    throw new RangeError(`the probabilities must be stored or recomputed, not ${probabilities}`);
  }
  if (probabilities === 'stored' && level > MAX_STORED_LEVEL) {
    throw new RangeError(`probabilities can be stored up to level ${MAX_STORED_LEVEL}, not ${level}: use recomputed`);
  }
  if (level === 0) {
    const black = checkedProbability(probability, 0, 0);
    return { level, draw: (random) => leafTree(0, chooseColor(checkedUniform(random), 1 - black, black, 0)) };
  }
  const odds = new BlockOdds(level, probability, probabilities === 'stored');
  const root = new Float64Array(ODDS);
  odds.write(level, 0, root, 0);
  const brancher = new Brancher(odds);
  return {
    level,
    draw(random): PointerTree {
      const color = chooseColor(checkedUniform(random), root[WHITE], root[BLACK], root[GRAY]);
      return color === GRAY ? brancher.growTree(level, random) : leafTree(level, color);
    },
  };
}

class Brancher {
  readonly #odds: BlockOdds;
  readonly #childOdds = new Float64Array(4 * ODDS);
  readonly #log = new ChoiceLog();

  constructor(odds: BlockOdds) {
    this.#odds = odds;
  }

  growTree(level: number, random: () => number): PointerTree {
    this.#log.clear();
    this.#branch(level, 0, random);
    return this.#log.toTree(level, GRAY);
  }

  #branch(scale: number, code: number, random: () => number): void {
    const odds = this.#odds;
    if (scale === odds.tiles.scale) {
      this.#branchInTile(odds.tileStart(code), 0, scale, random);
      return;
    }
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      odds.write(scale - 1, 4 * code + quadrant, this.#childOdds, ODDS * quadrant);
    }
    const choice = this.#log.note(chooseChildren(this.#childOdds, 0, checkedUniform(random)));
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      if (colorIn(choice, quadrant) === GRAY) this.#branch(scale - 1, 4 * code + quadrant, random);
    }
  }

  #branchInTile(start: number, block: number, scale: number, random: () => number): void {
    const { table, pixelShift } = this.#odds.tiles;
    const first = 4 * block + 1;
    const uniform = checkedUniform(random);
    if (scale === 1) {
      this.#log.note(choosePixels(table, start + pixelShift + first, uniform));
      return;
    }
    const choice = this.#log.note(chooseChildren(table, start + ODDS * first, uniform));
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      if (colorIn(choice, quadrant) === GRAY) this.#branchInTile(start, first + quadrant, scale - 1, random);
    }
  }
}
