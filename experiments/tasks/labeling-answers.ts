// The labeling task's answers in their canonical form, and the words for a wrong one.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../algorithms/core/vocabulary.ts';
import { type Answer, fold, type Subject } from '../framework/task.ts';
import { type ComponentRow, oracleComponents } from '../oracles/components.ts';
import { normalizeLabels, oracleLabels } from '../oracles/labels.ts';

/** A label image with labels from 1 to `count`, and the finished statistics of its components. */
export interface LabeledComponents {
  readonly count: number;
  readonly labels: Int32Array;
  /** Only reads a row of the contender's own table. */
  describe(label: number): ComponentRow;
}

const oracleCache = new WeakMap<Bitmap, Map<Connectivity, ReturnType<typeof oracleLabels>>>();

export function expectedLabeling({ bitmap }: Subject, connectivity: Connectivity): ReturnType<typeof oracleLabels> {
  const known = oracleCache.get(bitmap) ?? new Map<Connectivity, ReturnType<typeof oracleLabels>>();
  const labeling = known.get(connectivity) ?? oracleLabels(bitmap, connectivity);
  oracleCache.set(bitmap, known.set(connectivity, labeling));
  return labeling;
}

export function expectedComponents(subject: Subject, connectivity: Connectivity): Int32Array {
  const { count, labels } = expectedLabeling(subject, connectivity);
  return componentsAnswer({ count, labels, describe: oracleComponents(labels, subject.bitmap.width, count) });
}

/** The labels of the image's own pixels. A label in the padding spoils the last of them, so that it cannot pass. */
export function withoutPadding(labels: Int32Array, { bitmap, unpadded }: Subject): Int32Array {
  if (!unpadded) return labels;
  const { width, height } = unpadded;
  const own = new Int32Array(width * height);
  let stray = labels.length - bitmap.pixels.length;
  for (let y = 0; y < bitmap.height; y++) {
    const row = y * bitmap.width;
    if (y < height) own.set(labels.subarray(row, row + width), y * width);
    for (let x = y < height ? width : 0; x < bitmap.width; x++) stray |= labels[row + x];
  }
  if (stray !== 0) own[own.length - 1] = -1;
  return own;
}

const FIELDS = ['area', 'left', 'top', 'width', 'height', 'centroid x', 'centroid x', 'centroid y', 'centroid y'];

/** A centroid is a whole sum divided by the area, so its quotient and remainder compare exactly. */
function wordsOf([area, left, top, width, height, x, y]: ComponentRow): number[] {
  const [sumX, sumY] = [Math.round(x * area), Math.round(y * area)];
  return [area, left, top, width, height, Math.floor(sumX / area), sumX % area, Math.floor(sumY / area), sumY % area];
}

/** The label image in the oracle's order, and then each component's `FIELDS` in that order. */
export function componentsAnswer({ count, labels, describe }: LabeledComponents): Int32Array {
  const answer = new Int32Array(labels.length + FIELDS.length * count);
  normalizeLabels(labels, answer);
  for (let pixel = 0, described = 0; pixel < labels.length && described < count; pixel++) {
    if (answer[pixel] <= described) continue;
    answer.set(wordsOf(describe(labels[pixel])), labels.length + FIELDS.length * described++);
  }
  return answer;
}

export function explainLabels({ bitmap }: Subject, expected: Answer, actual: Answer, index: number): string[] {
  const name = (label: number): string => (label > 0 ? `component ${label}` : label === 0 ? 'white' : 'no label');
  const pixel = `(${index % bitmap.width}, ${Math.floor(index / bitmap.width)})`;
  return [
    `query:    the label of pixel ${pixel}, counting components in reading order`,
    `expected: ${name(expected[index])}`,
    `actual:   ${name(actual[index])}`,
  ];
}

export function explainComponents(subject: Subject, expected: Answer, actual: Answer, index: number): string[] {
  const pixels = subject.bitmap.pixels.length;
  if (index < pixels) return explainLabels(subject, expected, actual, index);
  const lines = (query: string, read: (answer: Answer) => number): string[] => [
    `query:    ${query}`,
    `expected: ${read(expected)}`,
    `actual:   ${read(actual)}`,
  ];
  if (expected.length !== actual.length) {
    return lines('the number of components', (answer) => (answer.length - pixels) / FIELDS.length);
  }
  const component = Math.floor((index - pixels) / FIELDS.length);
  const row = pixels + component * FIELDS.length;
  const field = FIELDS[index - row];
  const at = row + FIELDS.indexOf(field);
  return lines(`the ${field} of component ${component + 1}, counting in reading order`, (answer) =>
    field.startsWith('centroid') ? answer[at] + answer[at + 1] / answer[row] : answer[at],
  );
}

/** 61 labels spread over the image: reading them all would cost as much as painting them. */
export function spotChecksum(image: Int32Array): number {
  let checksum = 0;
  for (let pixel = 0, step = Math.ceil(image.length / 61); pixel < image.length; pixel += step) {
    checksum = fold(checksum, image[pixel]);
  }
  return checksum;
}

/** Adds the count and the last component's row. */
export function componentsChecksum({ count, labels, describe }: LabeledComponents): number {
  return (count > 0 ? wordsOf(describe(count)) : []).reduce(fold, fold(spotChecksum(labels), count));
}
