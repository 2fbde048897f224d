// The odds of every block of an image, stored or recomputed (Manolopoulos et al. 1996, sections 2 and 6).
// Storing takes one pass over the pixels and 16 bytes for each. Recomputing takes a tile and up to a pass a level.
//
// From the tiles upwards, P(all white) and P(all black) are kept as logarithms. A block is known by its scale and by
// its location code among the blocks of that scale. Both ways give the same numbers, and so the same trees.

import { codeX, codeY } from '../core/codes.ts';
import { BLACK, GRAY, WHITE } from '../core/vocabulary.ts';
import type { PixelProbability } from './probability.ts';
import { innerNodes, TILE_SCALE, Tiles } from './tile.ts';

/** Once both logarithms are below this, the block is gray to 30 digits, whatever its other pixels are. */
const NEGLIGIBLE = -70;

export class BlockOdds {
  readonly tiles: Tiles;
  readonly #level: number;
  /** Two for each block from the root down to the tiles, in heap order. Undefined if they are recomputed. */
  readonly #stored: Float64Array | undefined;
  /** The logarithms of the block last looked at. */
  #logWhite = 0;
  #logBlack = 0;

  /** For a level from 1 up. */
  constructor(level: number, probability: PixelProbability, stored: boolean) {
    const scale = Math.min(level, TILE_SCALE);
    this.tiles = new Tiles(probability, scale, stored ? 4 ** (level - scale) : 1);
    this.#level = level;
    this.#stored = stored ? new Float64Array(2 * innerNodes(level - scale + 1)) : undefined;
    if (stored) this.#compute(level, 0);
  }

  /** Where the tile starts in `tiles.table`. If it is recomputed, it stays there until the next call of any method. */
  tileStart(code: number): number {
    return this.#stored ? code * this.tiles.length : this.#fillTile(code);
  }

  /** Writes the odds of a tile or a larger block. */
  write(scale: number, code: number, odds: Float64Array, at: number): void {
    if (this.#stored) {
      const slot = this.#slotOf(scale, code);
      this.#logWhite = this.#stored[slot + WHITE];
      this.#logBlack = this.#stored[slot + BLACK];
    } else this.#compute(scale, code);
    const white = Math.exp(this.#logWhite);
    const black = Math.exp(this.#logBlack);
    odds[at + WHITE] = white;
    odds[at + BLACK] = black;
    odds[at + GRAY] = Math.max(0, -Math.expm1(Math.max(this.#logWhite, this.#logBlack)) - Math.min(white, black));
  }

  #slotOf(scale: number, code: number): number {
    return 2 * (innerNodes(this.#level - scale) + code);
  }

  #fillTile(code: number): number {
    const { tiles } = this;
    const start = this.#stored ? code * tiles.length : 0;
    tiles.fill(start, codeX(code) << tiles.scale, codeY(code) << tiles.scale);
    return start;
  }

  #compute(scale: number, code: number): void {
    if (scale === this.tiles.scale) this.#computeTile(code);
    else this.#sumChildren(scale, code);
    if (!this.#stored) return;
    const slot = this.#slotOf(scale, code);
    this.#stored[slot + WHITE] = this.#logWhite;
    this.#stored[slot + BLACK] = this.#logBlack;
  }

  #computeTile(code: number): void {
    const { table } = this.tiles;
    const start = this.#fillTile(code);
    const white = table[start + WHITE];
    const black = table[start + BLACK];
    const gray = table[start + GRAY];
    // A product near 1 has lost the digits that its complement still has.
    this.#logWhite = white > 0.5 ? Math.log1p(-black - gray) : Math.log(white);
    this.#logBlack = black > 0.5 ? Math.log1p(-white - gray) : Math.log(black);
  }

  #sumChildren(scale: number, code: number): void {
    let logWhite = 0;
    let logBlack = 0;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      this.#compute(scale - 1, 4 * code + quadrant);
      logWhite += this.#logWhite;
      logBlack += this.#logBlack;
      if (logWhite > NEGLIGIBLE || logBlack > NEGLIGIBLE) continue;
      logWhite = Number.NEGATIVE_INFINITY;
      logBlack = Number.NEGATIVE_INFINITY;
      if (!this.#stored) break;
    }
    this.#logWhite = logWhite;
    this.#logBlack = logBlack;
  }
}
