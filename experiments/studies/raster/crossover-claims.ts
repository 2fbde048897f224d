// The targets for packed on large, simple images, and for its growth.

import { maps } from '../../../datasets/maps.ts';
import { growingTexture } from '../../../datasets/sweep.ts';
import { type Estimate, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Claim, Judgement } from '../../framework/experiment.ts';
import { allOf, imageFact, speedUp, within } from '../../framework/rules.ts';
import { BYTES, BYTES_PER_PIXEL, LEAVES_PER_PIXEL, milliseconds, shown, timeOf } from './measures.ts';

export const MAP_LEVEL = 13;
const largeMap: Scope = { dataset: maps.id, level: MAP_LEVEL };

const leavesOfMap = (data: Measurements): string =>
  `The map has ${formatNumber(data.estimate(imageFact('leaves'), largeMap).value)} classic leaves, ${formatNumber(data.estimate(LEAVES_PER_PIXEL, largeMap).value)} per pixel`;

const labelsMap: Claim = {
  statement: 'On a built map of 8192×8192, packed labels 50 times as fast as OpenCV',
  paperValue: 'at least 50×',
  rule: `On the map at level ${MAP_LEVEL}, the 95 % interval of opencv’s time divided by packed’s in label-built lies above 50.`,
  unit: '× as fast',
  judge(data): Judgement {
    const measured = data.estimate(speedUp('packed', 'opencv', 'label-built'), largeMap);
    const ms = (algorithm: string): string => shown(data, algorithm, milliseconds('label-built'), largeMap);
    const finding = `packed takes ${ms('packed')} ms and opencv ${ms('opencv')} ms, ${formatEstimate(measured, '×')} as long.`;
    return { measured, verdict: within(measured, { min: 50 }), finding };
  },
  evidence(data): string {
    const perByte = (algorithm: string): string =>
      shown(data, algorithm, { ...timeOf('label-built'), per: BYTES }, largeMap);
    const fewer = shown(data, 'opencv', { ...BYTES, per: { algorithm: 'packed' } }, largeMap);
    return `${leavesOfMap(data)}. opencv has ${fewer}× as many bytes to read as packed, but spends ${perByte('opencv')} ns on each against packed’s ${perByte('packed')}.`;
  },
};

const holdsMap: Claim = {
  statement: 'packed holds that map in under 1/40 byte a pixel',
  paperValue: 'under 0.025',
  rule: `On the map at level ${MAP_LEVEL}, the bytes that packed holds, divided by the pixels, are at most 1/40.`,
  unit: 'bytes per pixel',
  judge(data): Judgement {
    const measured = data.estimate({ ...BYTES_PER_PIXEL, algorithm: 'packed' }, largeMap);
    const finding = `packed holds ${shown(data, 'packed', BYTES, largeMap)} bytes, 1/${formatNumber(1 / measured.value)} byte a pixel.`;
    return { measured, verdict: within(measured, { max: 1 / 40 }), finding };
  },
  evidence: (data) =>
    `${leavesOfMap(data)}, and packed holds ${shown(data, 'packed', { ...BYTES, per: imageFact('leaves') }, largeMap)} bytes for each.`,
};

/** Smaller images fit a processor's cache whole, and their fixed costs would hide growth. */
const FIRST_LEVEL = 10;
const TENFOLD_LIMIT = 12;
const KINDS = [
  { name: 'the texture', dataset: growingTexture.id },
  { name: 'the map', dataset: maps.id },
];

/** The factor for ten times the pixels, under the power law through the lowest level and the highest. */
function tenfoldGrowth(data: Measurements, measure: Measure, dataset: string): Estimate {
  const { value, low, high, from, to } = data.growth(measure, { dataset }, { from: FIRST_LEVEL, minimumSpan: 2 });
  const power = Math.log(10) / Math.log(4 ** (to - from));
  return { value: value ** power, low: low ** power, high: high ** power };
}

function judgeGrowth(data: Measurements, parts: Readonly<Record<string, Measure>>): Judgement {
  const byKind = KINDS.map(({ name, dataset }) => ({
    name,
    growths: Object.entries(parts).map(([part, measure]) => ({
      part,
      ...tenfoldGrowth(data, { ...measure, algorithm: 'packed' }, dataset),
    })),
  }));
  const all = byKind.flatMap(({ growths }) => growths);
  const { value, low, high } = all.reduce((worst, each) => (each.value > worst.value ? each : worst));
  const sentences = byKind.map(({ name, growths }) => {
    const factors = growths.map((growth) => `${formatEstimate(growth, '×')} ${growth.part}`);
    return `On ${name}, ten times the pixels take ${factors.join(' and ')}.`;
  });
  const verdict = allOf(all.map((growth) => within(growth, { max: TENFOLD_LIMIT })));
  return { measured: { value, low, high }, verdict, finding: sentences.join(' ') };
}

/** `11× on the texture and 4× on the map` */
const onEachKind = (data: Measurements, measure: Measure): string =>
  KINDS.map(({ name, dataset }) => `${formatNumber(tenfoldGrowth(data, measure, dataset).value)}× on ${name}`).join(
    ' and ',
  );

const GROWTH_RULE = `The growth from level ${FIRST_LEVEL} to the highest, at least 16 times the pixels, is converted to ten times the pixels as a power law. It is at most ${TENFOLD_LIMIT} both on a texture that gains grains and on the map, which gains resolution`;

const timeScales: Claim = {
  statement: 'Ten times the pixels take packed at most 12 times the time',
  paperValue: 'at most 12×',
  rule: `${GROWTH_RULE}, for the whole 95 % interval of label-from-pixels and of label-built.`,
  unit: '× for ten times the pixels, at worst',
  judge: (data) =>
    judgeGrowth(data, {
      'the time from pixels': timeOf('label-from-pixels'),
      'the time on the built tree': timeOf('label-built'),
    }),
  evidence: (data) =>
    `For ten times the pixels the leaves grow ${onEachKind(data, imageFact('leaves'))}, and packed’s bytes ${onEachKind(data, { ...BYTES, algorithm: 'packed' })}. The time of copy, which only moves memory and so shows what outgrowing the caches costs, grows ${onEachKind(data, { ...timeOf('label-from-pixels'), algorithm: 'copy' })}.`,
};

const memoryScales: Claim = {
  statement: 'Ten times the pixels take packed at most 12 times the memory',
  paperValue: 'at most 12×',
  rule: `${GROWTH_RULE}, for the bytes held.`,
  unit: '× for ten times the pixels, at worst',
  judge: (data) => judgeGrowth(data, { 'the bytes': BYTES }),
  evidence: (data) => `For ten times the pixels the leaves grow ${onEachKind(data, imageFact('leaves'))}.`,
};

export const crossoverClaims: readonly Claim[] = [labelsMap, holdsMap, timeScales, memoryScales];
