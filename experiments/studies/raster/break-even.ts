// Where a quadtree overtakes the raster, from its cost relative to the raster's on images of varied detail.

import { formatNumber, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import { list } from './findings.ts';
import { type Data, LEAVES_PER_PIXEL, type N, over, QUADTREES } from './measures.ts';

export interface Observation {
  readonly leavesPerPixel: number;
  /** The quadtree's cost divided by the raster's. It wins below 1. */
  readonly ratio: number;
}

export type Crossing =
  | { readonly kind: 'always' | 'never' }
  /** It wins on some images and loses on others, but no threshold explains more than "always" or "never" would. */
  | { readonly kind: 'mixed'; readonly wins: number }
  /** It wins `below` or `above` the threshold, but for the exceptions. */
  | { readonly kind: 'below' | 'above'; readonly threshold: number; readonly exceptions: number };

/**
 * Cuts the images, sorted by leaves per pixel, where choosing the quadtree on one side and the raster on the other
 * gives the least geometric mean of cost. A near tie therefore moves the cut little, and a clear result much.
 * The threshold is interpolated, on log scales, between the two images at the cut.
 */
export function findCrossing(observations: readonly Observation[]): Crossing {
  if (observations.length === 0) throw new NotMeasured('a crossover needs an image');
  const sorted = observations.toSorted((a, b) => a.leavesPerPixel - b.leavesPerPixel);
  const wins = sorted.filter(({ ratio }) => ratio < 1).length;
  if (wins === 0 || wins === sorted.length) return { kind: wins === 0 ? 'never' : 'always' };

  const logs = sorted.map(({ ratio }) => Math.log(ratio));
  const total = logs.reduce((sum, each) => sum + each, 0);
  let least = Math.min(total, 0);
  let best: { kind: 'below' | 'above'; cut: number } | undefined;
  for (let cut = 1, before = logs[0]; cut < sorted.length; before += logs[cut++]) {
    // The best cut lies between a win and a loss. Saying so keeps rounding from choosing another.
    if (logs[cut - 1] < 0 === logs[cut] < 0) continue;
    const [kind, cost] = logs[cut - 1] < 0 ? (['below', before] as const) : (['above', total - before] as const);
    if (cost <= least) [least, best] = [cost, { kind, cut }];
  }
  if (!best) return { kind: 'mixed', wins };

  const { kind, cut } = best;
  const [sparser, denser] = [sorted[cut - 1].leavesPerPixel, sorted[cut].leavesPerPixel];
  const threshold = sparser * (denser / sparser) ** (logs[cut - 1] / (logs[cut - 1] - logs[cut]));
  const shouldWin = (index: number): boolean => index < cut === (kind === 'below');
  return { kind, threshold, exceptions: sorted.filter(({ ratio }, index) => ratio < 1 !== shouldWin(index)).length };
}

/** `close` is the number of images whose interval includes a tie. */
function describe(crossing: Crossing, images: number, close: number): string {
  switch (crossing.kind) {
    case 'always':
      return close === 0 ? 'on every image' : `on ${images - close} of ${images}, with the rest too close to call`;
    case 'never':
      return close === 0 ? 'on none' : `clearly on none, with ${close} too close to call`;
    case 'mixed':
      return `on ${crossing.wins} of ${images}, with no threshold between wins and losses`;
    default: {
      const { kind, threshold, exceptions } = crossing;
      const but = exceptions === 0 ? '' : ` (${exceptions} ${exceptions === 1 ? 'exception' : 'exceptions'})`;
      return `${kind} about ${formatNumber(Number(threshold.toPrecision(2)))} leaves per pixel${but}`;
    }
  }
}

function observe(data: Data, measure: Measure<N>, scope: Scope<N>): Observation[] {
  return data.points(measure, scope).map(({ image, level, value }) => ({
    leavesPerPixel: data.estimate(LEAVES_PER_PIXEL, { ...scope, level, images: [image] }).value,
    ratio: value,
  }));
}

/** One sentence on all quadtrees. `subject` opens it, and names the work and the images. */
export function crossoverSentence(data: Data, subject: string, cost: Measure<N>, scope: Scope<N>): string {
  const byOutcome = new Map<string, string[]>();
  const seen: number[] = [];
  for (const algorithm of QUADTREES) {
    const measure = { ...over('opencv', cost), algorithm };
    const observations = observe(data, measure, scope);
    if (observations.length < 2) continue;
    seen.push(...observations.map(({ leavesPerPixel }) => leavesPerPixel));
    const close = data.points(measure, scope).filter(({ low, high }) => low < high && low <= 1 && high >= 1).length;
    const outcome = describe(findCrossing(observations), observations.length, close);
    byOutcome.set(outcome, [...(byOutcome.get(outcome) ?? []), algorithm]);
  }
  if (seen.length === 0) throw new NotMeasured('a crossover needs opencv and a quadtree on two images');
  const clauses = [...byOutcome].map(([outcome, ids], index) => {
    const verb = index > 0 ? '' : ` ${ids.length === 1 ? 'beats' : 'beat'} OpenCV.js`;
    const named = ids.map((id) => (id === 'packed' && cost.metric === 'time' ? 'packed (the only one with SIMD)' : id));
    return `${list.format(named)}${verb} ${outcome}`;
  });
  const range = `${formatNumber(Math.min(...seen))} to ${formatNumber(Math.max(...seen))} leaves per pixel`;
  return `${subject} (${range}), ${clauses.join('; ')}.`;
}
