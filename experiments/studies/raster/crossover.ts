// Quadtree or raster? The labelers against OpenCV as images go from noise to a few large regions.

import { maps } from '../../../datasets/maps.ts';
import { growingTexture, sweep } from '../../../datasets/sweep.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Figure, Measure, Scope, Table } from '../../../results/format/outline.ts';
import { type Experiment, levelRange, type Workload } from '../../framework/experiment.ts';
import { imageFact } from '../../framework/rules.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { BEYOND_THE_PAPERS } from '../papers.ts';
import { crossoverSentence } from './break-even.ts';
import { crossoverClaims, MAP_LEVEL } from './crossover-claims.ts';
import {
  ALL_LABELERS,
  BYTES,
  CLASSIC,
  LABELING,
  LEAVES_PER_PIXEL,
  MEMORY_PANEL,
  METHOD_NOTES,
  milliseconds,
  OPERATIONS,
  rasterPanel,
  SUMMARY,
  timeOf,
} from './measures.ts';

const swept: Scope = { dataset: sweep.id, level: 'highest' };
const allMaps: Scope = { dataset: maps.id };

const byLeaves = { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL, scale: 'log', join: true } as const;
const LABELING_PANELS = [
  rasterPanel('Labeling, already built', 'label-built'),
  rasterPanel('Labeling from pixels', 'label-from-pixels'),
];
const perPixel = (operation: string): Measure => ({ ...timeOf(operation), per: imageFact('pixels') });

const figures: Figure[] = [
  {
    id: 'crossover-sweep',
    title: 'Where a quadtree overtakes the raster',
    caption:
      'A structure is faster than OpenCV where its curve is below 1. Images grow noisier to the right. The raster holds one byte a pixel.',
    scope: swept,
    x: byLeaves,
    yScale: 'log',
    panels: [...LABELING_PANELS, rasterPanel('Perimeter and Euler number', 'geometry-built'), MEMORY_PANEL],
  },
  {
    id: 'crossover-maps',
    title: 'A land map at growing resolution',
    caption: 'Only the coasts need small leaves, so each level has fewer leaves per pixel than the last.',
    scope: allMaps,
    x: 'level',
    yScale: 'log',
    panels: [...LABELING_PANELS, MEMORY_PANEL],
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

const timeColumns = (operation: string): Table['columns'] => [
  { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL },
  { group: 'ms per image', title: operation, measure: milliseconds(operation), eachAlgorithm: true },
];

const tables: Table[] = [
  {
    id: 'crossover-largest-map',
    title: 'Every cost on the largest map',
    caption: 'Only packed and opencv offer 8-connectivity.',
    scope: { ...allMaps, level: 'highest' },
    rows: 'algorithm',
    columns: SUMMARY,
  },
  {
    id: 'crossover-maps-by-level',
    title: 'Labeling the built map',
    caption: '4-connected.',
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
  (subject: string, cost: Measure, scope: Scope) =>
  (data: Measurements): string =>
    crossoverSentence(data, subject, cost, scope);

const NONE = { smoke: [], quick: [], paper: [] };

/** Checking one answer on the largest map reads 67 million labels, so `quick` asks only what the claims need. */
const workloads: Workload[] = [
  { dataset: maps, levels: { ...NONE, paper: levelRange(8, MAP_LEVEL - 1) }, operations: OPERATIONS },
  { dataset: maps, levels: { ...NONE, quick: [8, 9, 10, 12] }, operations: LABELING, resting: { quick: CLASSIC } },
  {
    dataset: maps,
    levels: { ...NONE, quick: [MAP_LEVEL] },
    operations: ['build', 'label-built'],
    resting: { quick: [...CLASSIC, 'copy'] },
  },
  { dataset: maps, levels: { ...NONE, paper: [MAP_LEVEL] }, operations: OPERATIONS, resting: { paper: CLASSIC } },
  {
    dataset: sweep,
    levels: { smoke: [6], quick: [9], paper: [10] },
    operations: OPERATIONS,
    resting: { smoke: [...CLASSIC.filter((id) => id !== 'tlhqt'), 'copy'] },
  },
  {
    dataset: growingTexture,
    levels: { smoke: [], quick: [10, 12], paper: levelRange(10, 12) },
    operations: LABELING,
    resting: { quick: [...CLASSIC, 'opencv'], paper: CLASSIC },
  },
];

const experiment: Experiment = {
  id: 'crossover',
  title: 'Quadtree or raster?',
  question: 'At how many leaves per pixel does each structure overtake the raster, and how does packed scale?',
  paper: BEYOND_THE_PAPERS,
  task: labelingTask,
  contenders: ALL_LABELERS,
  workloads,
  summary: SUMMARY,
  figures,
  tables,
  claims: crossoverClaims,
  findings: [
    crossover('In labeling a built structure on the sweep', timeOf('label-built'), swept),
    crossover('In labeling from pixels on the sweep', timeOf('label-from-pixels'), swept),
    crossover('In perimeter and Euler number on the sweep', timeOf('geometry-built'), swept),
    crossover('In memory on the sweep', BYTES, swept),
    crossover('In labeling a built structure on the maps', timeOf('label-built'), allMaps),
    crossover('In labeling from pixels on the maps', timeOf('label-from-pixels'), allMaps),
  ],
  reconstructed: [
    ...METHOD_NOTES,
    'Leaves are those of the classic quadtree, black and white, whatever the structure. The sweep’s grains have odd sides and a random offset, so they do not line up with a quadtree’s blocks.',
    'A crossover is the threshold at which switching between quadtree and raster costs least over the images, interpolated between the two nearest. It holds for these images and this machine.',
  ],
};

export default experiment;
