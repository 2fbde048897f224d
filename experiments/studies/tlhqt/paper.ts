// The printed tables of Unnikrishnan et al., and what the three experiments on that paper have in common.

import { growingImages, STAND_IN_LEVEL, standIns } from '../../../datasets/stand-ins.ts';
import { type Estimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Column, Measure, Panel, Scope } from '../../../results/format/outline.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { imageFact } from '../../framework/rules.ts';

/** A printed column, by the number of the image. */
export type Printed = Record<string, number>;

const byImage = (...values: number[]): Printed => Object.fromEntries(values.map((value, row) => [row + 1, value]));

/** Times are in milliseconds in all three tables. */
export const TABLE_III = {
  times: {
    lhqt: byImage(702, 901, 913, 926, 986, 942, 811),
    tlhqt: byImage(765, 1147, 1099, 1076, 1310, 1250, 1206),
  },
  blackNodes: byImage(51, 418, 343, 256, 624, 585, 470),
  s1: byImage(70, 424, 356, 292, 609, 582, 465),
  s2: byImage(8, 31, 26, 18, 38, 34, 25),
};

export const TABLE_IV = {
  perimeter: {
    tlhqt: byImage(5, 33, 27, 21, 48, 46, 37),
    'samet-tamminen': byImage(21, 109, 87, 55, 173, 143, 130),
  },
  euler: {
    tlhqt: byImage(7, 90, 79, 62, 131, 134, 112),
    'samet-tamminen': byImage(33, 151, 119, 76, 238, 198, 149),
  },
  'label-built': {
    tlhqt: byImage(12, 138, 102, 73, 230, 208, 154),
    'samet-tamminen': byImage(43, 172, 153, 117, 308, 286, 201),
  },
};

/** It has no row for image 7. */
export const TABLE_V = {
  tlhqt: byImage(12, 138, 102, 73, 230, 208),
  lhqt: byImage(73, 439, 308, 135, 717, 659),
  'samet-tamminen': byImage(43, 172, 153, 117, 308, 286),
  linear: byImage(570, 1589, 789, 471, 1572, 1277),
  pointer: byImage(38, 369, 254, 113, 588, 572),
};

export const STAND_INS: Scope = { dataset: standIns.id };
export const GROWING: Scope = { dataset: growingImages.id };
export const NATURAL: Scope = { dataset: 'natural' };
export const LARGEST_NATURAL: Scope = { dataset: 'natural', level: 'highest' };

/**
 * Today's sizes, and the paper's setting. The largest images go first: a 64×64 image is done in microseconds, and the
 * first few would be timed while the compiler is still at work, which costs the TLHQT's long build most.
 */
export function timedWorkloads(operations: readonly string[]): Workload[] {
  const paperSize = [STAND_IN_LEVEL];
  return [
    { dataset: 'natural', levels: { smoke: [], quick: [9, 6], paper: levelRange(6, 10).reverse() }, operations },
    { dataset: standIns, levels: { smoke: paperSize, quick: paperSize, paper: paperSize }, operations },
  ];
}

/** Natural images stop at level 10 and change their kind when reduced, so growth is counted on synthetic ones. */
export function growthWorkload(operations: readonly string[]): Workload {
  const levels = { smoke: [], quick: levelRange(7, 10), paper: levelRange(8, 11) };
  return { dataset: growingImages, levels, operations, timed: false };
}

export const BLACK_NODES = imageFact('blackLeaves');
export const B_COLUMN: Column = { title: 'B', measure: BLACK_NODES };

export const microseconds = (operation: string, algorithm?: string): Measure => ({
  algorithm,
  operation,
  metric: 'time',
  scale: 1e-3,
});

export const accessesPerNode = (operation: string, algorithm?: string): Measure => ({
  algorithm,
  operation,
  metric: 'accesses',
  per: BLACK_NODES,
});

/** `12.1 (tlhqt), 30.5 (pointer)`: each algorithm's accesses for each black node. */
export function listAccesses(data: Measurements, operation: string, algorithms: readonly string[]): string {
  const count = (id: string): number => data.estimate(accessesPerNode(operation, id), STAND_INS).value;
  return algorithms.map((id) => `${formatNumber(count(id))} (${id})`).join(', ');
}

/** The least of several estimates, with the interval that the least of their true values lies in. */
export function least(estimates: readonly Estimate[]): Estimate {
  const min = (part: keyof Estimate): number => Math.min(...estimates.map((estimate) => estimate[part]));
  return { value: min('value'), low: min('low'), high: min('high') };
}

/** Our times as multiples of the base algorithm's. */
export function ratioPanel(title: string, operation: string, base: string): Panel {
  const measure = { operation, metric: 'time', per: { algorithm: base } };
  return { title, yTitle: ratioTitle(base), measure, reference: { value: 1, label: base } };
}

/** The paper's times as multiples of the base algorithm's. */
export function paperRatioPanel(title: string, times: Readonly<Record<string, Printed>>, base: string): Panel {
  const divided = (column: Printed): Printed =>
    Object.fromEntries(Object.entries(column).map(([image, time]) => [image, time / times[base][image]]));
  const paper = Object.fromEntries(Object.entries(times).map(([algorithm, column]) => [algorithm, divided(column)]));
  return { title, yTitle: ratioTitle(base), paper };
}

const ratioTitle = (base: string): string => `time ÷ ${base}’s time`;

export const STAND_IN_NOTE =
  'The seven 64×64 images are lost. Seeded stand-ins have the same numbers of black nodes; the first is made of 4×4 blocks, and the others are skewed towards pixels.';
