// What the experiments `peers`, `crossover` and `granularity` have in common.

import type { PresetName } from '../../../datasets/dataset.ts';
import type { granularity } from '../../../datasets/granularity.ts';
import type { maps } from '../../../datasets/maps.ts';
import type { growingTexture, sweep } from '../../../datasets/sweep.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Panel, Scope } from '../../../results/format/outline.ts';
import { paperLabelers } from '../../contenders/labelers.ts';
import { opencv } from '../../contenders/opencv.ts';
import { type opencvAlgorithms, opencvNative } from '../../contenders/opencv-native.ts';
import { bitRaster, packed, packedCopying, packedScalar } from '../../contenders/packed.ts';
import type { Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import { type NamesOf, untimedInQuick } from '../../framework/study.ts';
import { copy, labelingTask } from '../../tasks/labeling.ts';

export const ALL_LABELERS = [
  packed,
  opencv,
  opencvNative,
  bitRaster,
  packedScalar,
  packedCopying,
  ...paperLabelers,
  copy,
];

export type N = NamesOf<
  typeof labelingTask,
  [...typeof ALL_LABELERS, ...typeof opencvAlgorithms],
  'natural' | (typeof maps | typeof sweep | typeof growingTexture | typeof granularity)['id'],
  'density'
>;
export type Data = Measurements<N>;
export type Algorithm = N['contender'];
export type Operation = N['operation'];

export const CLASSIC: readonly Algorithm[] = paperLabelers.map(({ id }) => id);
export const QUADTREES: readonly Algorithm[] = ['packed', ...CLASSIC];
export const CONTROLS: readonly Algorithm[] = ['bit-raster', 'packed-scalar'];

/** No claim or figure needs these, so `paper` leaves them out. */
export const BUILT_8: readonly Operation[] = ['label-built-8', 'geometry-built-8'];

export const ALL_BUT_BUILD: readonly Operation[] = labelingTask.operations.flatMap(({ id }) =>
  id === 'build' ? [] : id,
);

export const restingInQuick = (contenders: readonly Algorithm[], workload: Workload<N>): Workload<N> => ({
  ...workload,
  resting: { ...workload.resting, quick: [...(workload.resting?.quick ?? []), ...contenders] },
});

/** A workload that `quick` only counts. Those that cannot be counted would leave no row, so they rest. */
export const countedInQuick = (workload: Workload<N>): Workload<N>[] =>
  untimedInQuick(restingInQuick(['opencv', 'opencv-native', 'copy'], workload));

/** A workload in which some presets check and count some contenders, but do without their times. */
export function onlyCounting(contenders: NonNullable<Workload<N>['resting']>, workload: Workload<N>): Workload<N>[] {
  const untimed = (preset: PresetName): Algorithm[] => [
    ...(workload.resting?.[preset] ?? []),
    ...(contenders[preset] ?? []),
  ];
  return [
    { ...workload, timed: false },
    { ...workload, resting: { smoke: untimed('smoke'), quick: untimed('quick'), paper: untimed('paper') } },
  ];
}

const PIXELS = imageFact('pixels');
export const LEAVES_PER_PIXEL: Measure<N> = { ...imageFact('leaves'), per: PIXELS };
export const BYTES: Measure<N> = { operation: 'build', metric: 'bytes' };
export const BYTES_PER_PIXEL: Measure<N> = { ...BYTES, per: PIXELS };

export const timeOf = (operation: Operation): Measure<N> => ({ operation, metric: 'time' });
export const milliseconds = (operation: Operation): Measure<N> => ({ ...timeOf(operation), scale: 1e-6 });
export const over = (algorithm: Algorithm, measure: Measure<N>): Measure<N> => ({ ...measure, per: { algorithm } });

/** The report divides by another contender if the user chose one, or if the run lacks this one. */
export function ratioPanel(title: string, operation: Operation, baseline: Algorithm = 'opencv'): Panel<N> {
  const reference = { value: 1, label: baseline };
  return { title, yTitle: `time ÷ ${baseline}`, measure: over(baseline, timeOf(operation)), reference };
}

export const MEMORY_PANEL: Panel<N> = { title: 'Memory held', yTitle: 'bytes per pixel', measure: BYTES_PER_PIXEL };

export const SUMMARY = [
  { title: '8-connected (ms)', measure: milliseconds('label-from-pixels-8') },
  { title: '4-connected (ms)', measure: milliseconds('label-from-pixels') },
  { title: 'build (ms)', measure: milliseconds('build') },
  { title: 'label built (ms)', measure: milliseconds('label-built') },
  { title: 'geometry (ms)', measure: milliseconds('geometry-built') },
  { title: 'bytes/pixel', measure: BYTES_PER_PIXEL },
];

/** An algorithm's measure over the scope, as text. */
export function shown(data: Data, algorithm: Algorithm, measure: Measure<N>, scope: Scope<N>): string {
  return formatNumber(data.estimate({ ...measure, algorithm }, scope).value);
}

export const FROM_PIXELS_NOTES = [
  prose`opencv is OpenCV.js: one thread of WebAssembly without SIMD, its default algorithm, and its input already in its
    own memory. opencv-native is Python’s cv2 on one thread, with the algorithm that is fastest on each image. packed is
    WebAssembly with 128-bit SIMD, and its time includes copying the pixels in.`,
  prose`From pixels, every contender reads a byte and writes a 32-bit label for each pixel, into an image reserved in
    advance. packed-copying writes to an ordinary Int32Array, as most callers would. packed writes to an image from
    packed.reserveLabels, which lies in WebAssembly memory and saves a copy.`,
];

export const METHOD_NOTES = [
  ...FROM_PIXELS_NOTES,
  prose`On an image as large as the largest map, opencv-native takes fresh memory for its working table in each call,
    which can add half to its time. packed keeps its working memory.`,
  'Components add each one’s area, box and centroid. OpenCV computes those for the background too.',
  prose`The control bit-raster runs packed’s kernels on one bit a pixel. It skips a uniform tile of 32×32 pixels, but
    must read it to know, and merges none. packed-scalar runs packed’s algorithm in TypeScript, so it lacks SIMD and
    WebAssembly’s bit counts, and allocates its working arrays in each call.`,
  prose`opencv’s built structure is its matrix, and it can only label by writing every pixel. In label-built the others
    label their nodes or runs and paint nothing. opencv, packed and its controls overwrite their previous labeling,
    while the classic quadtrees allocate their labels in each call.`,
  prose`OpenCV.js has no call for this perimeter or Euler number, so opencv counts pixels, pairs and 2×2 squares with
    its whole-matrix operations. That takes eight passes over the image, so a loop written for the purpose could be
    faster.`,
];
