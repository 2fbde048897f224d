// What the trees of independent pixels must be like, from the pixels' probabilities alone, and tests against that.

import { createRequire } from 'node:module';
import type { PixelProbability } from '../../algorithms/branching/index.ts';
import { BLACK_LEAF, type PointerTree, ROOT, WHITE_LEAF } from '../../algorithms/pointer/tree.ts';

export interface TreeFacts {
  /** Linked both ways, no deeper than a pixel, with no spare node and no four equal sibling leaves. */
  readonly legal: boolean;
  readonly area: number;
  readonly leaves: number;
}

export function inspectTree(tree: PointerTree): TreeFacts {
  const facts = { legal: true, area: 0, leaves: 0 };
  const root = tree.children[ROOT];
  if (root === BLACK_LEAF || root === WHITE_LEAF) {
    facts.leaves = 1;
    facts.area = root === BLACK_LEAF ? 4 ** tree.level : 0;
  } else facts.legal = inspectGray(tree, ROOT, 1 << tree.level, facts);
  facts.legal &&= 3 * tree.children.length === 4 * facts.leaves + 8;
  return facts;
}

/** Adds the leaves below the node to the sums, and returns whether all below it is legal. */
function inspectGray(tree: PointerTree, node: number, size: number, sums: { area: number; leaves: number }): boolean {
  const { children, parents } = tree;
  const first = children[node];
  if (!(size > 1 && first > 0 && (first & 3) === 0)) return false;
  let blacks = 0;
  let whites = 0;
  for (let child = first; child < first + 4; child++) {
    if (parents[child] !== node) return false;
    // Colours are random, so they are added up and not branched on.
    const isBlack = +(children[child] === BLACK_LEAF);
    const isWhite = +(children[child] === WHITE_LEAF);
    blacks += isBlack;
    whites += isWhite;
    if (isBlack + isWhite === 0 && !inspectGray(tree, child, size >> 1, sums)) return false;
  }
  sums.leaves += blacks + whites;
  sums.area += blacks * (size >> 1) * (size >> 1);
  return blacks < 4 && whites < 4;
}

/** The most gray nodes on a path from the root. */
export function heightOf(tree: PointerTree, node: number = ROOT): number {
  const first = tree.children[node];
  if (first < 0) return 0;
  return (
    1 + Math.max(heightOf(tree, first), heightOf(tree, first + 1), heightOf(tree, first + 2), heightOf(tree, first + 3))
  );
}

export interface Moments {
  readonly mean: number;
  readonly variance: number;
}

export type Expectations = Readonly<Record<'area' | 'leaves', Moments>>;

/** A tree has 3 leaves for each gray block, and 1. Two blocks are independent unless one holds the other. */
export function expectationsOf(level: number, probability: PixelProbability): Expectations {
  const area = { mean: 0, variance: 0 };
  let grayVariance = 0;
  const visit = (x: number, y: number, size: number): { logWhite: number; logBlack: number; grays: number } => {
    if (size === 1) {
      const black = probability(x, y);
      area.mean += black;
      area.variance += black * (1 - black);
      return { logWhite: Math.log1p(-black), logBlack: Math.log(black), grays: 0 };
    }
    const sum = { logWhite: 0, logBlack: 0, grays: 0 };
    for (let quadrant = 0, half = size / 2; quadrant < 4; quadrant++) {
      const child = visit(x + (quadrant & 1) * half, y + (quadrant >> 1) * half, half);
      sum.logWhite += child.logWhite;
      sum.logBlack += child.logBlack;
      sum.grays += child.grays;
    }
    const uniform = Math.min(1, Math.exp(sum.logWhite) + Math.exp(sum.logBlack));
    grayVariance += uniform * (1 - uniform + 2 * sum.grays);
    sum.grays += 1 - uniform;
    return sum;
  };
  const { grays } = visit(0, 0, 1 << level);
  return { area, leaves: { mean: 3 * grays + 1, variance: 9 * grayVariance } };
}

/** How many standard deviations the sum over `count` draws lies from its expectation. */
export function deviations(sum: number, count: number, { mean, variance }: Moments): number {
  const error = sum - count * mean;
  return error === 0 ? 0 : error / Math.sqrt(count * variance);
}

/** The probability of every image up to level 2. Bit 2^level · y + x of an image's number is its pixel. */
export function imageProbabilities(level: number, probability: PixelProbability): Float64Array {
  const probabilities = new Float64Array(2 ** (4 ** level));
  probabilities[0] = 1;
  for (let pixel = 0; pixel < 4 ** level; pixel++) {
    const black = probability(pixel % (1 << level), pixel >> level);
    for (let image = 0; image < 1 << pixel; image++) {
      probabilities[image | (1 << pixel)] = probabilities[image] * black;
      probabilities[image] *= 1 - black;
    }
  }
  return probabilities;
}

/** The number of a tree's image, as in `imageProbabilities`. */
export function imageNumber(tree: PointerTree, node: number = ROOT, pixel = 0, size: number = 1 << tree.level): number {
  const first = tree.children[node];
  if (first < 0) {
    let block = 0;
    for (let y = 0; y < size; y++) block |= ((1 << size) - 1) << (pixel + (y << tree.level));
    return block * +(first === BLACK_LEAF);
  }
  let number = 0;
  for (let quadrant = 0, half = size >> 1; quadrant < 4; quadrant++) {
    const corner = pixel + half * ((quadrant & 1) + ((quadrant >> 1) << tree.level));
    number |= imageNumber(tree, first + quadrant, corner, half);
  }
  return number;
}

export interface ChiSquare {
  readonly statistic: number;
  readonly freedom: number;
  readonly pValue: number;
}

export function chiSquare(statistic: number, freedom: number): ChiSquare {
  // Loaded on first use, because every worker process imports this file.
  const cdf: (x: number, freedom: number) => number = createRequire(import.meta.url)(
    '@stdlib/stats-base-dists-chisquare-cdf',
  );
  return { statistic, freedom, pValue: 1 - cdf(statistic, Math.max(freedom, 1)) };
}

const LEAST_EXPECTED = 10;

/** Pearson's test. Neighbouring outcomes are pooled until 10 are expected, and an impossible one fails outright. */
export function goodnessOfFit(counts: Int32Array, probabilities: Float64Array): ChiSquare {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const pools = [{ observed: 0, expected: 0 }];
  probabilities.forEach((probability, outcome) => {
    if (pools[pools.length - 1].expected >= LEAST_EXPECTED) pools.push({ observed: 0, expected: 0 });
    pools[pools.length - 1].observed += counts[outcome];
    pools[pools.length - 1].expected += total * probability;
  });
  const [before, last] = pools.slice(-2);
  if (last && last.expected < LEAST_EXPECTED) {
    pools.splice(-2, 2, { observed: before.observed + last.observed, expected: before.expected + last.expected });
  }
  const statistic = pools.reduce((sum, { observed, expected }) => sum + (observed - expected) ** 2 / expected, 0);
  const test = chiSquare(statistic, pools.length - 1);
  return counts.some((count, outcome) => count > 0 && probabilities[outcome] === 0) ? { ...test, pValue: 0 } : test;
}
