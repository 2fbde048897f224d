// The targets for packed on large, simple images, and for its growth.

import { type Estimate, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Judgement } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { list } from './findings.ts';
import {
  type Algorithm,
  BYTES,
  BYTES_PER_PIXEL,
  type Data,
  judgeAll,
  LEAVES_PER_PIXEL,
  milliseconds,
  type N,
  type Operation,
  over,
  shown,
  TARGET_SOURCE,
  timeOf,
} from './measures.ts';

export const MAP_LEVEL = 13;
const largeMap: Scope<N> = { dataset: 'maps', level: MAP_LEVEL };

/** A short preset measures some things only on a smaller map. */
export const largestMap: Scope<N> = { dataset: 'maps', level: 'highest' };

const leavesOfMap = (data: Data): string =>
  prose`The map has ${formatNumber(data.estimate(imageFact('leaves'), largeMap).value)} classic leaves,
    ${formatNumber(data.estimate(LEAVES_PER_PIXEL, largeMap).value)} per pixel`;

const fiftyTimes = (
  data: Data,
  algorithm: Algorithm,
  operation: Operation,
  scope: Scope<N>,
): Pick<Judgement, 'measured' | 'verdict'> =>
  judgeAll([data.estimate(speedUp(algorithm, 'opencv', operation), scope)], { min: 50 });

/** What is left of the gain when both write a label image, if the run has that. */
function withEqualOutput(data: Data): string {
  const measure = speedUp('packed', 'opencv', 'label-from-pixels');
  if (!data.has(measure, largestMap)) return '';
  return prose`From pixels to a label image for both, at level ${data.levels(largestMap, measure)[0]}, it is
    ${formatEstimate(data.estimate(measure, largestMap), '×')} as fast.`;
}

const labelsMap: StudyClaim<N> = {
  id: 'packed-built-map',
  kind: 'target',
  source: TARGET_SOURCE,
  statement: 'packed labels the runs of a built map of 8192×8192 50 times as fast as OpenCV.js labels its pixels',
  paperValue: 'at least 50×',
  paperRange: { min: 50 },
  rule: prose`On the map at level ${MAP_LEVEL}, the 95 % interval of opencv’s time divided by packed’s in label-built
    lies above 50.`,
  unit: '× as fast',
  judge(data): Judgement {
    const { measured, verdict } = fiftyTimes(data, 'packed', 'label-built', largeMap);
    const ms = (algorithm: Algorithm): string => shown(data, algorithm, milliseconds('label-built'), largeMap);
    const finding = prose`With SIMD and painting nothing, packed takes ${ms('packed')} ms, and is
      ${formatEstimate(measured, '×')} as fast as OpenCV.js, which writes every pixel’s label in ${ms('opencv')} ms.
      ${withEqualOutput(data)}`;
    return { measured, verdict, finding };
  },
  evidence(data): string {
    const perByte = (algorithm: Algorithm): string =>
      shown(data, algorithm, { ...timeOf('label-built'), per: BYTES }, largeMap);
    return prose`${leavesOfMap(data)}. opencv has ${shown(data, 'opencv', over('packed', BYTES), largeMap)}× as
      many bytes to read as packed, but spends ${perByte('opencv')} ns on each against packed’s
      ${perByte('packed')}.`;
  },
  choices: [
    {
      name: 'pixels in and a label image out for both',
      judge: (data) => fiftyTimes(data, 'packed', 'label-from-pixels', largestMap),
    },
    {
      name: 'packed in TypeScript, without SIMD like its rival',
      judge: (data) => fiftyTimes(data, 'packed-scalar', 'label-built', largeMap),
    },
  ],
};

const holdsMap: StudyClaim<N> = {
  id: 'packed-map-bytes',
  kind: 'target',
  source: TARGET_SOURCE,
  statement: 'packed holds that map in under 1/40 byte a pixel',
  paperValue: 'under 0.025',
  paperRange: { max: 1 / 40 },
  rule: `On the map at level ${MAP_LEVEL}, the bytes that packed holds, divided by the pixels, are at most 1/40.`,
  unit: 'bytes per pixel',
  judge(data): Judgement {
    const measured = data.estimate({ ...BYTES_PER_PIXEL, algorithm: 'packed' }, largeMap);
    const finding = prose`packed holds ${shown(data, 'packed', BYTES, largeMap)} bytes,
      1/${formatNumber(1 / measured.value)} byte a pixel.`;
    return { measured, verdict: within(measured, { max: 1 / 40 }), finding };
  },
  evidence: (data) =>
    prose`${leavesOfMap(data)}, and packed holds
      ${shown(data, 'packed', { ...BYTES, per: imageFact('leaves') }, largeMap)} bytes for each.`,
};

/** Smaller images fit a processor's cache whole, and their fixed costs would hide growth. */
const FIRST_LEVEL = 10;
const TENFOLD_LIMIT = 12;
const KINDS = [
  { name: 'the texture', dataset: 'texture' },
  { name: 'the map', dataset: 'maps' },
] as const;

/** The factor for ten times the pixels, under the power law through the lowest level and the highest. */
function tenfoldGrowth(data: Data, measure: Measure<N>, dataset: N['dataset']): Estimate {
  const { value, low, high, from, to } = data.growth(measure, { dataset }, { from: FIRST_LEVEL, minimumSpan: 2 });
  const power = Math.log(10) / Math.log(4 ** (to - from));
  return { value: value ** power, low: low ** power, high: high ** power };
}

function judgeTenfold(data: Data, parts: Readonly<Record<string, Measure<N>>>): Judgement {
  const byKind = KINDS.map(({ name, dataset }) => ({
    name,
    growths: Object.entries(parts).map(([part, measure]) => ({
      part,
      ...tenfoldGrowth(data, { ...measure, algorithm: 'packed' }, dataset),
    })),
  }));
  const sentences = byKind.map(({ name, growths }) => {
    const factors = growths.map((growth) => `${formatEstimate(growth, '×')} ${growth.part}`);
    return `On ${name}, ten times the pixels take ${list.format(factors)}.`;
  });
  return {
    ...judgeAll(
      byKind.flatMap(({ growths }) => growths),
      { max: TENFOLD_LIMIT },
    ),
    finding: sentences.join(' '),
  };
}

/** `11× on the texture and 4× on the map` */
const onEachKind = (data: Data, measure: Measure<N>): string =>
  list.format(
    KINDS.map(({ name, dataset }) => `${formatEstimate(tenfoldGrowth(data, measure, dataset), '×')} on ${name}`),
  );

function besideTheFloor(data: Data): string {
  const relative = speedUp('copy', 'packed', 'label-from-pixels');
  if (!KINDS.every(({ dataset }) => data.has(relative, { dataset }))) return '';
  return prose`The floor, which only copies the pixels into a label image, grows
    ${onEachKind(data, { ...timeOf('label-from-pixels'), algorithm: 'copy' })}. Relative to it, packed’s time from
    pixels grows ${onEachKind(data, relative)}.`;
}

const GROWTH_RULE = prose`The growth from level ${FIRST_LEVEL} to the highest, at least 16 times the pixels, is
  converted to ten times the pixels as a power law. It is at most ${TENFOLD_LIMIT} both on a texture that gains grains
  and on the map, which gains resolution`;

const TENFOLD = {
  kind: 'target',
  source: TARGET_SOURCE,
  paperValue: `at most ${TENFOLD_LIMIT}×`,
  paperRange: { max: TENFOLD_LIMIT },
  unit: '× for ten times the pixels',
} as const;

const TIMES = {
  'the time from pixels': timeOf('label-from-pixels'),
  'the time on the built tree': timeOf('label-built'),
};

const timeScales: StudyClaim<N> = {
  ...TENFOLD,
  id: 'packed-time-scales',
  statement: 'Ten times the pixels take packed at most 12 times the time',
  rule: `${GROWTH_RULE}, for the whole 95 % interval of label-from-pixels and of label-built.`,
  judge(data): Judgement {
    const judgement = judgeTenfold(data, TIMES);
    return { ...judgement, finding: prose`${judgement.finding} ${besideTheFloor(data)}` };
  },
  evidence: (data) =>
    prose`For ten times the pixels the leaves grow ${onEachKind(data, imageFact('leaves'))}, and packed’s bytes
      ${onEachKind(data, { ...BYTES, algorithm: 'packed' })}. The floor’s growth shows what it costs when the
      label image outgrows the processor’s caches.`,
  choices: [
    {
      name: 'counted steps in place of time',
      judge: (data) =>
        judgeTenfold(data, {
          'the steps from pixels': { operation: 'label-from-pixels', metric: 'steps' },
          'the steps on the built tree': { operation: 'label-built', metric: 'steps' },
        }),
    },
  ],
};

const memoryScales: StudyClaim<N> = {
  ...TENFOLD,
  id: 'packed-memory-scales',
  statement: 'Ten times the pixels take packed at most 12 times the memory',
  rule: `${GROWTH_RULE}, for the bytes held.`,
  judge: (data) => judgeTenfold(data, { 'the bytes': BYTES }),
  evidence: (data) => `For ten times the pixels the leaves grow ${onEachKind(data, imageFact('leaves'))}.`,
};

export const crossoverClaims: readonly StudyClaim<N>[] = [labelsMap, holdsMap, timeScales, memoryScales];
