// Quadtree or raster? The labelers against OpenCV as images go from noise to a few large regions.

import { maps } from '../../../datasets/maps.ts';
import { growingTexture, sweep } from '../../../datasets/sweep.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Figure, Measure, Panel, Scope, Table } from '../../../results/format/outline.ts';
import { levelRange, type Sentence, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import { defineExperiment, untimedInQuick } from '../../framework/study.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { BEYOND_THE_PAPERS } from '../papers.ts';
import { crossoverSentence } from './break-even.ts';
import { crossoverClaims, largestMap, MAP_LEVEL } from './crossover-claims.ts';
import { distanceFromFloor, ingredients, tally, treeAgainstBits, winners } from './findings.ts';
import {
  ALL_BUT_BUILD,
  ALL_LABELERS,
  type Algorithm,
  BUILT_8,
  BYTES,
  CLASSIC,
  CONTROLS,
  countedInQuick,
  type Data,
  LEAVES_PER_PIXEL,
  MEMORY_PANEL,
  METHOD_NOTES,
  milliseconds,
  type N,
  type Operation,
  onlyCounting,
  over,
  ratioPanel,
  SUMMARY,
  timeOf,
} from './measures.ts';

const swept: Scope<N> = { dataset: sweep.id, level: 'highest' };
const allMaps: Scope<N> = { dataset: maps.id };

const byLeaves = { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL, scale: 'log', join: true } as const;
const LABELING_PANELS = [
  ratioPanel('Labeling, already built', 'label-built'),
  ratioPanel('Labeling from pixels', 'label-from-pixels'),
];
const perPixel = (operation: Operation): Measure<N> => ({ ...timeOf(operation), per: imageFact('pixels') });
const treePanel = (title: string, cost: Measure<N>): Panel<N> => ({
  title,
  yTitle: 'cost ÷ bit-raster’s cost',
  measure: over('bit-raster', cost),
  algorithms: ['packed'],
  reference: { value: 1, label: 'bit-raster' },
});

const figures: Figure<N>[] = [
  {
    id: 'crossover-sweep',
    title: 'Where a quadtree overtakes the raster',
    caption: prose`A structure is faster than opencv where its curve is below 1. Images grow noisier to the right.
      opencv, which is OpenCV.js, has no SIMD and holds a byte a pixel. Already built, it alone writes a label image.`,
    scope: swept,
    x: byLeaves,
    yScale: 'log',
    panels: [...LABELING_PANELS, ratioPanel('Perimeter and Euler number', 'geometry-built'), MEMORY_PANEL],
  },
  {
    id: 'crossover-maps',
    title: 'A land map at growing resolution',
    caption: prose`Only the coasts need small leaves, so each level has fewer leaves per pixel than the last. Already
      built, OpenCV.js alone writes a label image.`,
    scope: allMaps,
    x: 'level',
    yScale: 'log',
    panels: [...LABELING_PANELS, MEMORY_PANEL],
  },
  {
    id: 'crossover-tree',
    title: 'What the tree itself is worth',
    caption: 'packed against the same kernels on one bit a pixel. The tree wins below 1, and loses above.',
    scope: swept,
    x: byLeaves,
    yScale: 'log',
    panels: [
      treePanel('Labeling, already built', timeOf('label-built')),
      treePanel('Labeling from pixels', timeOf('label-from-pixels')),
      treePanel('Perimeter and Euler number', timeOf('geometry-built')),
      treePanel('Memory held', BYTES),
    ],
  },
  {
    id: 'crossover-growth',
    title: 'More of the same texture',
    caption: 'A flat curve means that the cost grows in proportion to the pixels.',
    scope: { dataset: growingTexture.id },
    x: 'level',
    yScale: 'linear',
    panels: [
      { title: 'Labeling, already built', yTitle: 'ns per pixel', measure: perPixel('label-built') },
      { title: 'Labeling from pixels', yTitle: 'ns per pixel', measure: perPixel('label-from-pixels') },
      MEMORY_PANEL,
    ],
  },
];

const timeColumns = (operation: Operation): Table<N>['columns'] => [
  { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL },
  { group: 'ms per image', title: operation, measure: milliseconds(operation), eachAlgorithm: true },
];

const tables: Table<N>[] = [
  {
    id: 'crossover-largest-map',
    title: 'Every cost on the largest map',
    caption: prose`4-connected goes from pixels to a label image. In label built, only opencv writes one. A short preset
      takes its times on a smaller map than its bytes.`,
    scope: { ...allMaps, level: 'highest' },
    rows: 'algorithm',
    columns: SUMMARY,
  },
  {
    id: 'crossover-maps-by-level',
    title: 'Labeling the built map',
    caption: '4-connected. Only opencv writes a label image.',
    scope: allMaps,
    rows: 'level',
    columns: timeColumns('label-built'),
  },
  {
    id: 'crossover-sweep-by-image',
    title: 'Labeling the sweep from pixels',
    caption: '4-connected. The grain is in pixels, and the density is the share of black grains.',
    scope: swept,
    rows: 'image',
    columns: timeColumns('label-from-pixels'),
  },
];

const crossover =
  (subject: string, cost: Measure<N>, scope: Scope<N>): Sentence<N> =>
  (data) =>
    crossoverSentence(data, subject, cost, scope);

/** The largest map on which the tree and the control without it both did the operation. */
function withControl(data: Data, operation: Operation): Scope<N> {
  const level = data.levels(allMaps, speedUp('packed', 'bit-raster', operation)).at(-1);
  return { ...allMaps, level: level ?? 'highest' };
}

const onMap =
  (operation: Operation, sentence: (scope: Scope<N>) => Sentence<N>): Sentence<N> =>
  (data) =>
    sentence(withControl(data, operation))(data);

function headline(data: Data): string {
  const scope = withControl(data, 'label-from-pixels');
  const share = formatNumber(data.estimate({ ...over('bit-raster', BYTES), algorithm: 'packed' }, scope).value);
  const fromPixels = tally(data.points(speedUp('bit-raster', 'packed', 'label-from-pixels'), scope));
  const side = 2 ** data.levels(scope)[0];
  return prose`Against the same code on plain bits, the packed quadtree holds a world map of ${side}×${side} pixels
    in ${share}× the memory. In time, from pixels to a label image, the tree is ${fromPixels}.`;
}

const UNNEEDED: readonly Algorithm[] = [...CLASSIC, 'packed-copying'];
const BEYOND_PACKED: readonly Algorithm[] = [...UNNEEDED, ...CONTROLS, 'opencv-native'];

const sweepResting: Workload<N>['resting'] = {
  smoke: [...UNNEEDED.filter((id) => id !== 'tlhqt'), 'copy'],
  quick: ['packed-copying', 'packed-scalar'],
  paper: ['packed-copying'],
};

const LABELING: readonly Operation[] = ['label-from-pixels', 'label-built'];

/** `quick` checks and counts building, but does not time it. */
const building = (workload: Workload<N>): Workload<N>[] => untimedInQuick<N>({ ...workload, operations: ['build'] });

const smallMaps: Workload<N> = {
  dataset: maps,
  levels: { smoke: [], quick: [8, 9, 10], paper: [8, 10] },
  operations: LABELING,
  resting: { quick: [...UNNEEDED, 'packed-scalar'], paper: ['packed-copying'] },
};

/** Each process takes seconds to load and warm up on these, so `quick` leaves their times to `paper`. */
const large: Workload<N>[] = [
  { ...smallMaps, levels: { smoke: [], quick: [12], paper: [12] } },
  {
    dataset: maps,
    levels: { smoke: [], quick: [MAP_LEVEL], paper: [MAP_LEVEL] },
    operations: ['label-built'],
    resting: { quick: BEYOND_PACKED, paper: UNNEEDED },
  },
  {
    dataset: growingTexture,
    levels: { smoke: [], quick: [10, 12], paper: levelRange(10, 12) },
    operations: LABELING,
    resting: { quick: [...BEYOND_PACKED, 'opencv'], paper: [...UNNEEDED, 'packed-scalar'] },
  },
];

const wholeSweep: Workload<N> = {
  dataset: sweep,
  levels: { smoke: [6], quick: [9], paper: [10] },
  operations: [...LABELING, 'geometry-built'],
  resting: sweepResting,
};

const workloads: Workload<N>[] = [
  ...building(smallMaps),
  smallMaps,
  ...large.flatMap((workload) => [...building(workload), ...countedInQuick(workload)]),
  {
    dataset: maps,
    levels: { smoke: [], quick: [], paper: [MAP_LEVEL] },
    operations: ['label-from-pixels', 'geometry-built'],
    resting: { quick: [...UNNEEDED, 'packed-scalar'], paper: UNNEEDED },
  },
  ...building(wholeSweep),
  ...onlyCounting({ quick: CLASSIC.filter((id) => id !== 'tlhqt') }, wholeSweep),
  ...countedInQuick({
    dataset: sweep,
    levels: { smoke: [6], quick: [9], paper: [] },
    operations: ['label-from-pixels-8', ...BUILT_8],
    resting: sweepResting,
  }),
];

const BUILT = 'Already built and painting nothing, while OpenCV.js writes every pixel';

export default defineExperiment<N>({
  id: 'crossover',
  title: 'Quadtree or raster?',
  question: 'At how many leaves per pixel does each structure overtake the raster, and how does packed scale?',
  paper: BEYOND_THE_PAPERS,
  task: labelingTask,
  contenders: ALL_LABELERS,
  workloads,
  leftToGate: (['maps', 'texture', 'sweep'] as const).map((dataset) => ({ dataset, operations: ALL_BUT_BUILD })),
  summary: SUMMARY,
  figures,
  tables,
  claims: crossoverClaims,
  findings: [
    crossover('From pixels to a label image on the sweep', timeOf('label-from-pixels'), swept),
    crossover(`${BUILT}, on the sweep`, timeOf('label-built'), swept),
    crossover('In perimeter and Euler number on the sweep', timeOf('geometry-built'), swept),
    crossover('In memory on the sweep', BYTES, swept),
    crossover('From pixels to a label image on the maps', timeOf('label-from-pixels'), allMaps),
    crossover(`${BUILT}, on the maps`, timeOf('label-built'), allMaps),
    winners('From pixels on the sweep, against native OpenCV', 'opencv-native', 'label-from-pixels', swept),
    winners('From pixels on the map, against native OpenCV', 'opencv-native', 'label-from-pixels', largestMap),
    onMap('label-from-pixels', (scope) =>
      ingredients('From pixels to a label image on the map', 'label-from-pixels', scope),
    ),
    onMap('label-built', (scope) => ingredients(`${BUILT}, on the map`, 'label-built', scope)),
    treeAgainstBits('the sweep', swept),
    onMap('label-from-pixels', (scope) => treeAgainstBits(`the map at level ${scope.level}`, scope)),
    distanceFromFloor('the map', largestMap),
  ],
  headlines: [headline],
  reconstructed: [
    ...METHOD_NOTES,
    prose`Leaves are those of the classic quadtree, black and white, whatever the structure. The sweep’s grains have odd
      sides and a random offset, so they do not line up with a quadtree’s blocks.`,
    prose`A crossover is the threshold at which switching between quadtree and raster costs least over the images,
      interpolated between the two nearest. It holds for these images and this machine.`,
  ],
});
