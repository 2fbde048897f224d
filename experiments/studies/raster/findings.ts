// Sentences on who wins where, and on where packed's speed comes from.

import { type Estimate, formatEstimate, formatNumber, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Sentence } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import {
  type Algorithm,
  BYTES,
  type Data,
  type N,
  type Operation,
  over,
  QUADTREES,
  shown,
  timeOf,
} from './measures.ts';

export const list = new Intl.ListFormat('en-GB');

/** From each image's ratio of costs. An image counts for a side only if its whole interval does. */
export function tally(ratios: readonly Estimate[], [better, worse] = ['faster', 'slower']): string {
  if (ratios.length === 0) throw new NotMeasured('it needs an image with both contenders');
  const wins = ratios.filter(({ high }) => high < 1).length;
  const losses = ratios.filter(({ low }) => low > 1).length;
  const counts = [
    [better, wins],
    [worse, losses],
    ['too close to call', ratios.length - wins - losses],
  ] as const;
  const seen = counts.filter(([, count]) => count > 0);
  if (seen.length > 1) return list.format(seen.map(([word, count]) => `${word} on ${count}`));
  return ratios.length === 1 ? seen[0][0] : `${seen[0][0]} on ${ratios.length === 2 ? 'both' : `all ${ratios.length}`}`;
}

/** `12 images of 1024×1024`. `kind` goes before the noun. */
function imagesOf(data: Data, measure: Measure<N>, scope: Scope<N>, kind = ''): string {
  const count = data.images(scope, measure).length;
  const images = (count === 1 ? ['one', kind, 'image'] : [count, kind, 'images']).filter(Boolean).join(' ');
  if (data.has(imageFact('width'), scope)) return `${images}, measured whole`;
  const side = 2 ** data.levels(scope, measure)[0];
  return `${images} of ${side}×${side}`;
}

/** packed as most callers use it, against native OpenCV, or against OpenCV.js where the run lacks that. */
export function againstOpenCv(kind: string, scope: Scope<N>): Sentence<N> {
  return (data) => {
    const gain = (rival: Algorithm): Measure<N> => speedUp('packed-copying', rival, 'label-from-pixels-8');
    const isNative = data.has(gain('opencv-native'), scope);
    const measure = gain(isNative ? 'opencv-native' : 'opencv');
    const mean = data.images(scope, measure).length > 1 ? 'As a geometric mean over' : 'On';
    return prose`${mean} ${imagesOf(data, measure, scope, kind)}, our packed quadtree writes 8-connected labels into an
      ordinary array ${formatNumber(data.estimate(measure, scope).value)}× as fast as
      ${isNative ? 'native OpenCV' : 'OpenCV.js, which lacks its SIMD'}, each on one thread.`;
  };
}

/** Each quadtree against a raster labeler. `subject` opens the sentence, and says what differs between them. */
export function winners(subject: string, rival: Algorithm, operation: Operation, scope: Scope<N>): Sentence<N> {
  return (data) => {
    const measure = over(rival, timeOf(operation));
    const entries = QUADTREES.filter((algorithm) => data.has({ ...measure, algorithm }, scope)).map(
      (algorithm) =>
        prose`${algorithm} ${shown(data, algorithm, measure, scope)}×
          (${tally(data.points({ ...measure, algorithm }, scope))})`,
    );
    if (entries.length === 0) throw new NotMeasured(`it needs ${rival} and a quadtree`);
    return prose`${subject}, the quadtrees take these multiples of its time on
      ${imagesOf(data, { ...measure, algorithm: rival }, scope)}: ${entries.join('; ')}.`;
  };
}

/** Splits packed's gain over OpenCV.js into three factors, of which the controls measure two. */
export function ingredients(subject: string, operation: Operation, scope: Scope<N>): Sentence<N> {
  return (data) => {
    const gain = (rival: Algorithm): Estimate => data.estimate(speedUp('packed', rival, operation), scope);
    const [whole, simd, tree] = [gain('opencv'), gain('packed-scalar'), gain('bit-raster')];
    return prose`${subject} (${imagesOf(data, speedUp('packed', 'opencv', operation), scope)}), packed is
      ${formatEstimate(whole, '×')} as fast as OpenCV.js, which has no SIMD. WebAssembly with SIMD gives
      ${formatEstimate(simd, '×')} of that (against packed-scalar) and the tree ${formatEstimate(tree, '×')} (against
      bit-raster), which leaves ${formatNumber(whole.value / simd.value / tree.value)}× for working on bits.`;
  };
}

const COSTS: readonly (readonly [string, Measure<N>])[] = [
  ['building', timeOf('build')],
  ['labeling from pixels', timeOf('label-from-pixels')],
  ['labeling once built', timeOf('label-built')],
  ['perimeter and Euler number', timeOf('geometry-built')],
  ['memory', BYTES],
];

/** Where the tree wins and loses against the same kernels without it. */
export function treeAgainstBits(images: string, scope: Scope<N>): Sentence<N> {
  return (data) => {
    const clauses = COSTS.flatMap(([name, cost]) => {
      const measure: Measure<N> = { ...over('bit-raster', cost), algorithm: 'packed' };
      if (!data.has(measure, scope)) return [];
      const outcome = tally(data.points(measure, scope), cost === BYTES ? ['smaller', 'larger'] : undefined);
      return `${formatNumber(data.estimate(measure, scope).value)}× in ${name} (${outcome})`;
    });
    if (clauses.length === 0) throw new NotMeasured('it needs packed and bit-raster');
    return `On ${images}, the tree costs these multiples of the same bits without it: ${clauses.join('; ')}.`;
  };
}

export function distanceFromFloor(images: string, scope: Scope<N>): Sentence<N> {
  return (data) => {
    const measure = speedUp('copy', 'packed', 'label-from-pixels');
    return prose`On ${images} (${imagesOf(data, measure, scope)}), packed takes
      ${formatEstimate(data.estimate(measure, scope), '×')} the time of the floor, which only copies the pixels into a
      label image.`;
  };
}
