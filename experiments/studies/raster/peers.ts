// Every labeler against OpenCV, on natural images.

import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Figure, Job, Scope, Table } from '../../../results/format/outline.ts';
import type { Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import { defineExperiment, untimedInQuick } from '../../framework/study.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { BEYOND_THE_PAPERS } from '../papers.ts';
import { distanceFromFloor, imagesOf, ingredients, treeAgainstBits, winners } from './findings.ts';
import {
  ALL_LABELERS,
  BUILT_8,
  BYTES,
  CLASSIC,
  CONTROLS,
  type Data,
  LEAVES_PER_PIXEL,
  MEMORY_PANEL,
  METHOD_NOTES,
  milliseconds,
  type N,
  OPERATIONS,
  rasterPanel,
  SUMMARY,
  timeOf,
} from './measures.ts';
import { peersClaims, TARGET_LEVEL } from './peers-claims.ts';

const highest: Scope<N> = { dataset: 'natural', level: 'highest' };

const figures: Figure<N>[] = [
  {
    id: 'peers-labeling',
    title: 'Labeling natural images: quadtrees against OpenCV',
    caption: prose`Below 1 is faster than OpenCV.js, which has no SIMD; packed, packed-copying and bit-raster have.
      Each reads the pixels and writes a full label image, and copy does nothing else. Statistics are each component’s
      area, box and centroid.`,
    lead: true,
    scope: highest,
    x: 'algorithm',
    yScale: 'log',
    panels: [
      rasterPanel('4-connected', 'label-from-pixels'),
      rasterPanel('8-connected', 'label-from-pixels-8'),
      rasterPanel('8-connected, with statistics', 'components-from-pixels-8'),
    ],
  },
  {
    id: 'peers-costs',
    title: 'Building, geometry and memory',
    caption: 'Geometry is the perimeter and the Euler number. opencv builds by copying the pixels into its matrix.',
    scope: highest,
    x: 'algorithm',
    yScale: 'log',
    panels: [
      { title: 'Building', yTitle: 'ms per image', measure: milliseconds('build') },
      { title: 'Geometry, already built', yTitle: 'ms per image', measure: milliseconds('geometry-built') },
      MEMORY_PANEL,
    ],
  },
  {
    id: 'peers-by-leaves',
    title: 'Each image by its leaves per pixel',
    caption: 'Below 1 is faster than OpenCV.js. Already built, only OpenCV.js writes a label image.',
    scope: highest,
    x: { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL, scale: 'log' },
    yScale: 'log',
    panels: [rasterPanel('From pixels', 'label-from-pixels'), rasterPanel('Already built', 'label-built')],
  },
];

const tables: Table<N>[] = [
  {
    id: 'peers-summary',
    title: 'Every cost at the highest level',
    caption: 'Geometric means over the images. No classic quadtree offers 8-connectivity or statistics.',
    scope: highest,
    rows: 'algorithm',
    columns: [
      ...SUMMARY,
      { title: 'statistics (ms)', measure: milliseconds('components-from-pixels') },
      { title: '8-connected statistics (ms)', measure: milliseconds('components-from-pixels-8') },
    ],
  },
  {
    id: 'peers-by-image',
    title: 'packed on each image',
    caption: 'How many times as fast packed is as its rival, from pixels to a label image. OpenCV.js has no SIMD.',
    scope: highest,
    rows: 'image',
    columns: [
      { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL },
      ...(['opencv-native', 'opencv', 'bit-raster'] as const).flatMap((rival) => [
        { group: `Against ${rival}`, title: '4-connected', measure: speedUp('packed', rival, 'label-from-pixels') },
        { group: `Against ${rival}`, title: '8-connected', measure: speedUp('packed', rival, 'label-from-pixels-8') },
        {
          group: `Against ${rival}`,
          title: 'with statistics',
          measure: speedUp('packed', rival, 'components-from-pixels-8'),
        },
      ]),
    ],
  },
];

const everyJob = { scope: highest, except: [...CONTROLS, 'copy' as const] };

const jobs: Job<N>[] = [
  {
    ...everyJob,
    title: 'Label the components, from pixels to a label image',
    measure: timeOf('label-from-pixels'),
    unit: 'ns',
    note: 'packed uses WebAssembly SIMD. opencv, which is OpenCV.js, and the classic quadtrees have none.',
  },
  {
    ...everyJob,
    title: 'Label the components, with each one’s area, box and centroid',
    measure: timeOf('components-from-pixels-8'),
    unit: 'ns',
    note: '8-connected.',
  },
  {
    ...everyJob,
    title: 'Measure perimeter and Euler number',
    measure: timeOf('geometry-built'),
    unit: 'ns',
    note: 'Each on its own structure, already built. Only packed uses SIMD.',
  },
  {
    ...everyJob,
    title: 'Hold an image in the least memory',
    measure: BYTES,
    unit: 'bytes',
    note: 'opencv holds a byte a pixel. On noisy images, one bit a pixel is smaller than packed.',
  },
];

function headline(data: Data): string {
  const native = speedUp('packed', 'opencv-native', 'label-from-pixels-8');
  const isNative = data.has(native, highest);
  const measure = isNative ? native : speedUp('packed', 'opencv', 'label-from-pixels-8');
  const gain = formatNumber(data.estimate(measure, highest).value);
  return prose`Our packed quadtree, in WebAssembly with SIMD, turns pixels into 8-connected labels ${gain}× as fast as
    ${isNative ? 'native OpenCV' : 'OpenCV.js without SIMD'} on ${imagesOf(data, measure, highest)}, each on one thread
    and reusing its output, which for packed lies in WebAssembly memory.`;
}

/** The short presets leave most classic quadtrees to `crossover`, where the images are smaller. */
const resting: Workload<N>['resting'] = {
  smoke: [...CLASSIC, 'copy', 'packed-copying'],
  quick: [...CLASSIC.filter((id) => id !== 'tlhqt'), 'packed-copying'],
};
const levels = { smoke: [6], quick: [TARGET_LEVEL], paper: [TARGET_LEVEL] };

export default defineExperiment<N>({
  id: 'peers',
  title: 'Quadtrees against OpenCV on natural images',
  question: 'On real, noisy images, can any quadtree label components faster than OpenCV does on the raster?',
  paper: BEYOND_THE_PAPERS,
  task: labelingTask,
  contenders: ALL_LABELERS,
  workloads: [
    { dataset: 'natural', levels, operations: [...OPERATIONS, 'components-from-pixels-8'], resting },
    ...untimedInQuick<N>({ dataset: 'natural', levels: { ...levels, paper: [] }, operations: BUILT_8, resting }),
    { dataset: 'natural', levels: { ...levels, quick: [] }, operations: ['components-from-pixels'], resting },
  ],
  summary: SUMMARY,
  figures,
  tables,
  claims: peersClaims,
  findings: [
    winners('From pixels to a label image, against native OpenCV', 'opencv-native', 'label-from-pixels', highest),
    winners('From pixels to a label image, against OpenCV.js without SIMD', 'opencv', 'label-from-pixels', highest),
    winners('Already built and painting nothing, while OpenCV.js writes every pixel', 'opencv', 'label-built', highest),
    ingredients('From pixels to a label image', 'label-from-pixels', highest),
    treeAgainstBits('the natural images', highest),
    distanceFromFloor('the natural images', highest),
  ],
  headlines: [headline],
  jobs,
  reconstructed: METHOD_NOTES,
});
