// OpenCV.js as the raster peer. Its structure is a matrix in its own WebAssembly heap.

import { createRequire } from 'node:module';
import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../algorithms/core/vocabulary.ts';
import { COLORS } from '../framework/palette.ts';
import type { ComponentRow } from '../oracles/components.ts';
import { defineLabeler, type Labeler } from '../tasks/labeling.ts';
import type { LabeledComponents } from '../tasks/labeling-answers.ts';

// The package is optional, so the little that we use of it is declared here.
interface Mat {
  readonly rows: number;
  readonly cols: number;
  /** Views into the heap, which are void once it grows. */
  readonly data: Uint8Array;
  readonly data32S: Int32Array;
  readonly data64F: Float64Array;
  roi(rectangle: { x: number; y: number; width: number; height: number }): Mat;
  delete(): void;
}

interface OpenCv {
  readonly Mat: new (...shape: [] | [rows: number, columns: number, type: number]) => Mat;
  readonly CV_8UC1: number;
  readonly CV_32S: number;
  readonly BORDER_CONSTANT: number;
  connectedComponents(pixels: Mat, labels: Mat, connectivity: Connectivity, type: number): number;
  connectedComponentsWithStats(
    pixels: Mat,
    labels: Mat,
    stats: Mat,
    centroids: Mat,
    connectivity: Connectivity,
    type: number,
  ): number;
  copyMakeBorder(from: Mat, to: Mat, top: number, bottom: number, left: number, right: number, kind: number): void;
  min(first: Mat, second: Mat, result: Mat): void;
  bitwise_or(first: Mat, second: Mat, result: Mat): void;
  countNonZero(pixels: Mat): number;
  then(ready: () => void): void;
}

interface Raster {
  readonly pixels: Mat;
  /** Empty until the first labeling, and then kept, so that no timed call has to reserve it. */
  readonly labels: Mat;
  readonly stats: Mat;
  readonly centroids: Mat;
}

const PACKAGE = '@techstark/opencv-js';
const HEAP_LIMIT = 2 ** 30;

/** The pixels, their labels, and the equivalence table, which has room for a checkerboard. */
const HEAP_PER_PIXEL = 1 + 4 + 2;

let cv: OpenCv;

/** Loads OpenCV from the package of the given name, or says why it cannot. */
export async function loadOpenCv(name: string = PACKAGE): Promise<string | undefined> {
  const require = createRequire(import.meta.url);
  try {
    require.resolve(name);
  } catch {
    return `the optional package ${name} is not installed`;
  }
  cv = require(name) as OpenCv;
  // The module is a thenable that resolves to itself: awaiting it would never end.
  await new Promise<void>((resolve) => void cv.then(() => resolve()));
  return undefined;
}

function build({ width, height, pixels }: Bitmap): Raster {
  const matrix = new cv.Mat(height, width, cv.CV_8UC1);
  matrix.data.set(pixels);
  return { pixels: matrix, labels: new cv.Mat(), stats: new cv.Mat(), centroids: new cv.Mat() };
}

/** OpenCV's default algorithm. It counts the background as a component. */
function label({ pixels, labels }: Raster, connectivity: Connectivity): { count: number } {
  return { count: cv.connectedComponents(pixels, labels, connectivity, cv.CV_32S) - 1 };
}

function components({ pixels, labels, stats, centroids }: Raster, connectivity: Connectivity): LabeledComponents {
  return {
    count: cv.connectedComponentsWithStats(pixels, labels, stats, centroids, connectivity, cv.CV_32S) - 1,
    labels: labels.data32S,
    describe(label): ComponentRow {
      const [left, top, width, height, area] = stats.data32S.subarray(5 * label, 5 * label + 5);
      return [area, left, top, width, height, centroids.data64F[2 * label], centroids.data64F[2 * label + 1]];
    },
  };
}

/**
 * Counts pixels, pairs and 2×2 squares: those that are all black for 4-connectivity, and those with any black for 8.
 * Either way the Euler number is pixels − pairs + squares.
 */
function geometry({ pixels }: Raster, connectivity: Connectivity): { perimeter: number; euler: number } {
  const [framed, pairs, squares] = [new cv.Mat(), new cv.Mat(), new cv.Mat()];
  const countShifted = (source: Mat, x: number, y: number, result: Mat): number => {
    const size = { width: source.cols - x, height: source.rows - y };
    const [near, far] = [source.roi({ x: 0, y: 0, ...size }), source.roi({ x, y, ...size })];
    cv[connectivity === 4 ? 'min' : 'bitwise_or'](near, far, result);
    near.delete();
    far.delete();
    return cv.countNonZero(result);
  };
  cv.copyMakeBorder(pixels, framed, 1, 1, 1, 1, cv.BORDER_CONSTANT);
  const area = cv.countNonZero(pixels);
  const pairCount = countShifted(framed, 0, 1, pairs) + countShifted(framed, 1, 0, pairs);
  const squareCount = countShifted(pairs, 0, 1, squares);
  for (const matrix of [framed, pairs, squares]) matrix.delete();
  return { perimeter: Math.abs(4 * area - 2 * pairCount), euler: area - pairCount + squareCount };
}

export const opencv: Labeler<'opencv'> = defineLabeler({
  id: 'opencv',
  title: 'OpenCV.js on the raster, with its default algorithm',
  color: COLORS.black,
  connectivities: [4, 8],
  anyShape: true,
  countable: false,
  setUp: () => loadOpenCv(),
  // Outside its heap lie the pixels and two label images for checking. No machine helps once the heap is full.
  memory: ({ pixels }) => (HEAP_PER_PIXEL * pixels < HEAP_LIMIT ? (HEAP_PER_PIXEL + 9) * pixels : Infinity),
  build,
  bytes: ({ pixels }) => pixels.rows * pixels.cols,
  dispose(raster): void {
    for (const matrix of Object.values(raster)) matrix.delete();
  },
  label,
  paint: ({ labels }, _, image): void => image.set(labels.data32S),
  geometry,
  fromPixels(_, connectivity, built) {
    const raster = built();
    return (): Int32Array => {
      label(raster, connectivity);
      return raster.labels.data32S;
    };
  },
  componentsFromPixels(_, connectivity, built) {
    const raster = built();
    return (): LabeledComponents => components(raster, connectivity);
  },
});
