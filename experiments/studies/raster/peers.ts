// Every labeler against OpenCV, on natural images.

import type { PresetName } from '../../../datasets/dataset.ts';
import type { Figure, Job, Scope, Table } from '../../../results/format/outline.ts';
import { opencvAlgorithms } from '../../contenders/opencv-native.ts';
import type { Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { defineExperiment, untimedInQuick } from '../../framework/study.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { BEYOND_THE_PAPERS } from '../papers.ts';
import { againstOpenCv, distanceFromFloor, ingredients, treeAgainstBits, winners } from './findings.ts';
import {
  ALL_BUT_BUILD,
  ALL_LABELERS,
  type Algorithm,
  BUILT_8,
  BYTES,
  CLASSIC,
  CONTROLS,
  countedInQuick,
  LEAVES_PER_PIXEL,
  MEMORY_PANEL,
  METHOD_NOTES,
  milliseconds,
  type N,
  type Operation,
  onlyCounting,
  ratioPanel,
  restingInQuick,
  SUMMARY,
  timeOf,
} from './measures.ts';
import { peersClaims, TARGET_LEVEL } from './peers-claims.ts';

const highest: Scope<N> = { dataset: 'natural', level: 'highest' };

const figures: Figure<N>[] = [
  {
    id: 'peers-labeling',
    title: 'Labeling natural images: quadtrees against OpenCV',
    caption: prose`Each reads the pixels and writes a full label image, and copy does nothing else. opencv, which is
      OpenCV.js, and the classic quadtrees have no SIMD. Statistics are each component’s area, box and centroid.`,
    lead: true,
    scope: highest,
    x: 'algorithm',
    yScale: 'log',
    panels: [
      ratioPanel('8-connected', 'label-from-pixels-8', 'opencv-native'),
      ratioPanel('8-connected, with statistics', 'components-from-pixels-8', 'opencv-native'),
      ratioPanel('4-connected', 'label-from-pixels', 'opencv-native'),
    ],
  },
  {
    id: 'peers-costs',
    title: 'Costs other than labeling',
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
    caption: '4-connected. Already built, only opencv writes a label image.',
    scope: highest,
    x: { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL, scale: 'log' },
    yScale: 'log',
    panels: [ratioPanel('From pixels', 'label-from-pixels'), ratioPanel('Already built', 'label-built')],
  },
];

const tables: Table<N>[] = [
  {
    id: 'peers-summary',
    title: 'Every cost on the natural images',
    caption: prose`Geometric means over the images. The connected columns go from pixels to a label image, and the
      statistics add each component’s area, box and centroid. No classic quadtree offers 8-connectivity or statistics.
      Other blank cells were left untimed, to keep the run short.`,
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
    title: 'Labeling each image',
    caption: 'From pixels to an 8-connected label image.',
    scope: highest,
    rows: 'image',
    columns: [
      { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL },
      {
        group: 'ms per image',
        title: '8-connected',
        measure: milliseconds('label-from-pixels-8'),
        eachAlgorithm: true,
      },
    ],
  },
];

const everyJob = { scope: highest, except: [...CONTROLS, 'copy' as const] };

const jobs: Job<N>[] = [
  {
    ...everyJob,
    title: 'Label the 8-connected components, from pixels to a label image',
    measure: timeOf('label-from-pixels-8'),
    unit: 'ns',
    note: 'packed writes to memory that it reserved, and packed-copying to an ordinary array. opencv has no SIMD.',
  },
  {
    ...everyJob,
    title: 'Label the 4-connected components, from pixels to a label image',
    measure: timeOf('label-from-pixels'),
    unit: 'ns',
    note: 'packed uses SIMD, which opencv and the classic quadtrees lack.',
  },
  {
    ...everyJob,
    title: 'Label the 8-connected components, with each one’s area, box and centroid',
    measure: timeOf('components-from-pixels-8'),
    unit: 'ns',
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

const NATIVE_ALGORITHMS = opencvAlgorithms.map(({ id }) => id);

/** OpenCV's single algorithms run when they are named. The short presets leave most classic quadtrees to `crossover`. */
function onNatural(operations: readonly Operation[], ...others: Algorithm[]): Workload<N> {
  const always = [...NATIVE_ALGORITHMS, ...others];
  return {
    dataset: 'natural',
    levels: { smoke: [6], quick: [TARGET_LEVEL], paper: [TARGET_LEVEL] },
    operations,
    resting: {
      smoke: [...always, ...CLASSIC, 'copy'],
      quick: [...always, ...CLASSIC.filter((id) => id !== 'tlhqt')],
      paper: always,
    },
  };
}

/** With a structure to build or to start from, packed-copying is just packed. */
const onStructure = (...operations: Operation[]): Workload<N> => onNatural(operations, 'packed-copying');
const without = (preset: PresetName, workload: Workload<N>): Workload<N> => ({
  ...workload,
  levels: { ...workload.levels, [preset]: [] },
});

/** The paper's own tables time these on the same images, and no advice would name them. */
const SEARCHING: readonly Algorithm[] = ['lhqt', 'linear'];

const workloads: Workload<N>[] = [
  ...untimedInQuick(onStructure('build')),
  ...onlyCounting(
    { quick: [...CONTROLS, 'tlhqt'] },
    restingInQuick(['packed-copying'], onNatural(['label-from-pixels'])),
  ),
  ...countedInQuick(onStructure('label-built')).flatMap((each) => onlyCounting({ paper: SEARCHING }, each)),
  ...onlyCounting({ quick: CONTROLS, paper: SEARCHING }, onStructure('geometry-built')),
  ...onlyCounting({ quick: CONTROLS }, onNatural(['label-from-pixels-8'])),
  ...onlyCounting({ quick: CONTROLS }, restingInQuick(['packed-copying'], onNatural(['components-from-pixels-8']))),
  ...countedInQuick(without('paper', onStructure(...BUILT_8))),
  without('quick', onNatural(['components-from-pixels'])),
];

export default defineExperiment<N>({
  id: 'peers',
  title: 'Quadtrees against OpenCV on natural images',
  question: 'On real, noisy images, can any quadtree label components faster than OpenCV does on the raster?',
  paper: BEYOND_THE_PAPERS,
  task: labelingTask,
  contenders: [...ALL_LABELERS, ...opencvAlgorithms],
  workloads,
  leftToGate: [{ dataset: 'natural', operations: ALL_BUT_BUILD }],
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
  headlines: [againstOpenCv('natural', highest)],
  jobs,
  reconstructed: METHOD_NOTES,
});
