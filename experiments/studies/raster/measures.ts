// What the experiments `peers` and `crossover` have in common.

import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Panel, Scope } from '../../../results/format/outline.ts';
import { paperLabelers } from '../../contenders/labelers.ts';
import { opencv } from '../../contenders/opencv.ts';
import { packed } from '../../contenders/packed.ts';
import { imageFact } from '../../framework/rules.ts';
import { copy, type LabelingContender } from '../../tasks/labeling.ts';

export const CLASSIC: readonly string[] = paperLabelers.map(({ id }) => id);
export const QUADTREES: readonly string[] = [packed.id, ...CLASSIC];
export const ALL_LABELERS: readonly LabelingContender[] = [packed, opencv, ...paperLabelers, copy];

export const LABELING = ['build', 'label-from-pixels', 'label-built'];
export const OPERATIONS = [...LABELING, 'geometry-built', 'label-from-pixels-8', 'label-built-8', 'geometry-built-8'];

const PIXELS = imageFact('pixels');
export const LEAVES_PER_PIXEL: Measure = { ...imageFact('leaves'), per: PIXELS };
export const BYTES: Measure = { operation: 'build', metric: 'bytes' };
export const BYTES_PER_PIXEL: Measure = { ...BYTES, per: PIXELS };

export const timeOf = (operation: string): Measure => ({ operation, metric: 'time' });
export const milliseconds = (operation: string): Measure => ({ ...timeOf(operation), scale: 1e-6 });
export const overRaster = (measure: Measure): Measure => ({ ...measure, per: { algorithm: opencv.id } });

export function rasterPanel(title: string, operation: string): Panel {
  const reference = { value: 1, label: 'opencv' };
  return { title, yTitle: 'time ÷ opencv’s time', measure: overRaster(timeOf(operation)), reference };
}

export const MEMORY_PANEL: Panel = { title: 'Memory held', yTitle: 'bytes per pixel', measure: BYTES_PER_PIXEL };

export const SUMMARY = [
  { title: 'build (ms)', measure: milliseconds('build') },
  { title: 'from pixels (ms)', measure: milliseconds('label-from-pixels') },
  { title: '8-connected (ms)', measure: milliseconds('label-from-pixels-8') },
  { title: 'label built (ms)', measure: milliseconds('label-built') },
  { title: 'geometry (ms)', measure: milliseconds('geometry-built') },
  { title: 'bytes/pixel', measure: BYTES_PER_PIXEL },
];

/** An algorithm's measure over the scope, as text. */
export function shown(data: Measurements, algorithm: string, measure: Measure, scope: Scope): string {
  return formatNumber(data.estimate({ ...measure, algorithm }, scope).value);
}

export const METHOD_NOTES = [
  'No paper makes these claims. They are the project’s own targets for packed, set before it was written.',
  'opencv is OpenCV.js, one thread of WebAssembly, with its default algorithm and its input already in its own memory. A native build of OpenCV is not measured.',
  'opencv’s built structure is its matrix, and it can only label by writing a label for every pixel. In label-built a quadtree labels its nodes or runs and paints nothing; label-from-pixels asks the same output of all.',
  'In label-built, opencv and packed overwrite the memory of their previous labeling, while the classic quadtrees allocate their labels in each call. From pixels, packed’s time includes copying the pixels into WebAssembly memory and the labels out.',
  'OpenCV.js has no call for this perimeter or Euler number, so opencv counts pixels, pairs and 2×2 squares with its whole-matrix operations. That takes eight passes over the image, so a loop written for the purpose could be faster.',
];
