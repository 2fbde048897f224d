// Turns a wrong answer on a large image into one on an image that fits in the terminal.

import {
  type Bitmap,
  bitmapToText,
  createBitmap,
  cropSquare,
  enclosingLevel,
} from '../../../algorithms/core/bitmap.ts';
import { seededRandom } from '../../../datasets/random.ts';
import type { Answer, Operation, Subject, Task } from '../../framework/task.ts';
import { unlessItFails } from './failure.ts';
import type { Loader } from './loader.ts';
import { expectedOf, subjectOf } from './task-calls.ts';

export interface Inquiry extends Loader {
  readonly task: Task;
  readonly operation: Operation;
}

interface Failure {
  readonly subject: Subject;
  readonly expected: Answer;
  readonly actual: Answer;
  readonly index: number;
}

const LARGEST_SHOWN_SIDE = 32;
const QUERIES = 2_000;
const BUDGET_MS = 5_000;

/** The smallest failing image that a few seconds can find, with the query and both results. */
export async function showWrongAnswer(inquiry: Inquiry, subject: Subject): Promise<string[]> {
  let failure = await ask(inquiry, subject);
  if (!failure) return ['The wrong answer did not come again on the same image.'];
  const deadline = performance.now() + BUDGET_MS;
  for (let simpler: Failure | undefined = failure; simpler; ) {
    failure = simpler;
    simpler = undefined;
    for (const bitmap of simplerImages(failure.subject.bitmap)) {
      if (performance.now() > deadline) break;
      const { parameters } = subject;
      const request = { bitmap, parameters, queries: QUERIES, random: seededRandom(0) };
      simpler = await ask(inquiry, subjectOf(inquiry.task, request));
      if (simpler) break;
    }
  }
  return describe(inquiry.operation, failure);
}

/** Another fault on a smaller image says nothing about this one. */
function ask({ worker, load, operation, timeout }: Inquiry, subject: Subject): Promise<Failure | undefined> {
  return unlessItFails(async () => {
    await load(subject);
    await worker.call('prepare', { operation: operation.id }, timeout);
    const actual = await worker.call('answer', null, timeout);
    const expected = expectedOf(operation, subject);
    for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
      if (expected[index] !== actual[index]) return { subject, expected, actual, index };
    }
    return undefined;
  });
}

/** Each is smaller or has fewer black pixels, so the search ends. */
function* simplerImages(bitmap: Bitmap): Generator<Bitmap> {
  const half = bitmap.width / 2;
  if (bitmap.pixels.length !== 4 ** enclosingLevel(bitmap.width, bitmap.height)) yield* smallerRectangles(bitmap);
  else if (half >= 2) {
    const offsets = half >= 4 ? [0, half, half / 2] : [0, half];
    for (const top of offsets) for (const left of offsets) yield cropSquare(bitmap, left, top, half);
    for (let side = 4; side <= Math.min(half, LARGEST_SHOWN_SIDE); side *= 2) yield* noise(side);
  }
  if (!canBeShown(bitmap)) return;
  for (const [pixel, value] of bitmap.pixels.entries()) {
    if (value !== 0) yield { ...bitmap, pixels: bitmap.pixels.with(pixel, 0) };
  }
}

const canBeShown = ({ width, height }: Bitmap): boolean => Math.max(width, height) <= LARGEST_SHOWN_SIDE;

/** A whole image may fail for its shape alone, so noise that is not square comes first, and then its halves. */
function* smallerRectangles({ width, height, pixels }: Bitmap): Generator<Bitmap> {
  for (const [across, down] of [
    [7, 5],
    [5, 7],
    [31, 19],
    [19, 31],
  ])
    if (across * down < width * height) yield* noise(across, down);
  const part = (left: number, top: number, across: number, down: number): Bitmap => {
    const bitmap = createBitmap(across, down);
    for (let y = 0, at = top * width + left; y < down; y++, at += width)
      bitmap.pixels.set(pixels.subarray(at, at + across), y * across);
    return bitmap;
  };
  const [halfWidth, halfHeight] = [(width + 1) >> 1, (height + 1) >> 1];
  if (width > 1) for (const left of [0, width - halfWidth]) yield part(left, 0, halfWidth, height);
  if (height > 1) for (const top of [0, height - halfHeight]) yield part(0, top, width, halfHeight);
}

function* noise(side: number, height: number = side): Generator<Bitmap> {
  const random = seededRandom(0, side);
  for (const density of [0.1, 0.5, 0.9]) {
    const bitmap = createBitmap(side, height);
    yield { ...bitmap, pixels: bitmap.pixels.map(() => (random() < density ? 1 : 0)) };
  }
}

function describe(operation: Operation, { subject, expected, actual, index }: Failure): string[] {
  const { width, height } = subject.bitmap;
  const ruler = Array.from({ length: Math.min(width, LARGEST_SHOWN_SIDE) }, (_, x) => x % 10).join(' ');
  const picture = !canBeShown(subject.bitmap)
    ? [`No image below ${width}×${height} was found that shows it.`]
    : [
        `It is wrong on this ${width}×${height} image (# is black):`,
        `    ${ruler}`,
        ...bitmapToText(subject.bitmap).map((row, y) => `${String(y).padStart(3)} ${[...row].join(' ')}`),
      ];
  const comparison = operation.explain?.(subject, expected, actual, index) ?? [
    `query:    ${operation.id}, element ${index} of the answer`,
    `expected: ${expected[index] ?? 'nothing'}`,
    `actual:   ${actual[index] ?? 'nothing'}`,
  ];
  return [...picture, ...comparison];
}
