// The targets for packed on large, simple images, and for its growth.

import { type Estimate, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Comparison } from '../../framework/claim.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { list } from './findings.ts';
import { BYTES, BYTES_PER_PIXEL, type Data, type N, shown, timeOf } from './measures.ts';
import { defineTarget, speedTarget } from './targets.ts';

export const MAP_LEVEL = 13;
const largeMap = { dataset: 'maps', level: MAP_LEVEL } as const;
const MAP = `a map of ${2 ** MAP_LEVEL}×${2 ** MAP_LEVEL}`;

/** A short preset measures some things only on a smaller map. */
export const largestMap: Scope<N> = { dataset: 'maps', level: 'highest' };

const labelsMap = speedTarget({
  id: 'packed-built-map',
  statement: (times) => `Built and painting nothing, packed labels ${MAP} ${times} as OpenCV.js labels its pixels`,
  min: 50,
  forms: ['packed', 'packed-scalar'],
  rival: 'opencv',
  operations: ['label-built'],
  scope: largeMap,
  beyond: {
    'pixels in and a label image out for both': {
      measure: speedUp('packed', 'opencv', 'label-from-pixels'),
      scope: largestMap,
    },
  },
});

const PIXELS_A_BYTE = 40;

const holdsMap = defineTarget({
  id: 'packed-map-bytes',
  statement: `packed holds ${MAP} in under 1/${PIXELS_A_BYTE} byte a pixel`,
  unit: 'bytes per pixel',
  measure: { ...BYTES_PER_PIXEL, algorithm: 'packed' },
  scope: largeMap,
  bounds: { max: 1 / PIXELS_A_BYTE },
  finding: (_, data, { value }) =>
    `packed holds ${shown(data, 'packed', BYTES, largeMap)} bytes, 1/${formatNumber(1 / value)} byte a pixel.`,
  evidence: (data) =>
    `packed holds ${shown(data, 'packed', { ...BYTES, per: imageFact('leaves') }, largeMap)} bytes for each classic leaf.`,
});

/** Smaller images fit a processor's cache whole, and their fixed costs would hide growth. */
const FIRST_LEVEL = 10;
const TENFOLD_LIMIT = 12;
const KINDS = { texture: 'the texture', maps: 'the map' } as const;
const DATASETS = ['texture', 'maps'] as const;

/** On each kind of image, the factor for ten times the pixels, under the power law through two levels. */
const tenfoldGrowths = (data: Data, measure: Measure<N>): Estimate[] =>
  DATASETS.map((dataset) => {
    const { value, low, high, from, to } = data.growth(measure, { dataset }, { from: FIRST_LEVEL, minimumSpan: 2 });
    const power = Math.log(10) / Math.log(4 ** (to - from));
    return { value: value ** power, low: low ** power, high: high ** power };
  });

/** `11× on the texture and 4× on the map` */
const onEachKind = (data: Data, measure: Measure<N>): string =>
  list.format(
    tenfoldGrowths(data, measure).map((each, at) => `${formatEstimate(each, '×')} on ${KINDS[DATASETS[at]]}`),
  );

const growthOf =
  (measures: readonly Measure<N>[]): Comparison<N>['measure'] =>
  (data) =>
    measures.flatMap((measure) => tenfoldGrowths(data, { algorithm: 'packed', ...measure }));

/** Each of `parts` is judged. The floor is shown beside times, since it shows what outgrowing the caches costs. */
function scales(id: string, cost: string, parts: Readonly<Record<string, Measure<N>>>): StudyClaim<N> {
  const measures = Object.values(parts);
  const isTime = measures[0].metric === 'time';
  const floor: Measure<N> = { ...measures[0], algorithm: 'copy' };
  return defineTarget({
    id,
    statement: `Ten times the pixels take packed at most ${TENFOLD_LIMIT} times the ${cost}`,
    unit: '× for ten times the pixels',
    measure: growthOf(measures),
    scope: largestMap,
    bounds: { max: TENFOLD_LIMIT },
    quantity: prose`On a texture that gains grains, and on the map, which gains resolution, the growth of
      ${list.format(Object.keys(parts))} for ten times the pixels`,
    because: prose`It follows from a power law through level ${FIRST_LEVEL} and the highest, which has 16 times the
      pixels or more.`,
    finding(_, data) {
      const growths = Object.entries(parts).map(
        ([part, measure]) => `${part} ${onEachKind(data, { ...measure, algorithm: 'packed' })}`,
      );
      if (isTime && DATASETS.every((dataset) => data.has(floor, { dataset })))
        growths.push(`the time of the floor, which only copies the pixels, ${onEachKind(data, floor)}`);
      return `Ten times the pixels multiply ${growths.join('; ')}.`;
    },
    evidence: (data) => `For ten times the pixels the leaves grow ${onEachKind(data, imageFact('leaves'))}.`,
    beyond: isTime
      ? {
          'counted steps in place of time': {
            measure: growthOf(measures.map((each) => ({ ...each, metric: 'steps' }))),
          },
        }
      : {},
  });
}

export const crossoverClaims: readonly StudyClaim<N>[] = [
  labelsMap,
  holdsMap,
  scales('packed-time-scales', 'time', {
    'the time from pixels': timeOf('label-from-pixels'),
    'the time on the built tree': timeOf('label-built'),
  }),
  scales('packed-memory-scales', 'memory', { 'the bytes held': BYTES }),
];
