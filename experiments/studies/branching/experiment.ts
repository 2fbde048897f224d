import {
  drawImage,
  generated,
  generatedSamples,
  generatedSeries,
  modelName,
  SHARPNESSES,
  seriesName,
  TREE_COUNTS,
} from '../../../datasets/branching.ts';
import type { Figure, Measure, Picture, Table } from '../../../results/format/outline.ts';
import { SAMPLERS } from '../../contenders/branching.ts';
import type { Experiment } from '../../framework/experiment.ts';
import { imageFact } from '../../framework/rules.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { branchingTask } from '../../tasks/branching.ts';
import { MANOLOPOULOS } from '../papers.ts';
import {
  BRANCHING_CLAIMS,
  BRANCHING_FINDINGS,
  MODELS,
  memoryOf,
  PIXELS,
  RECOMPUTED,
  SAMPLES,
  SERIES,
  STORED,
} from './claims.ts';

const perPixel = (operation: string, metric: string): Measure => ({ operation, metric, per: imageFact('pixels') });

const against = (title: string, parameter: string): Figure['x'] => ({
  title,
  measure: imageFact(parameter),
  scale: 'log',
  join: true,
});

const BY_SHARPNESS = against('sharpness (1 is the paper’s model)', 'sharpness');

const COST_PANELS: Figure['panels'] = [
  { title: 'Time', yTitle: 'ns per pixel of each tree', measure: perPixel('draw', 'time') },
  { title: 'Array accesses', yTitle: 'accesses per pixel of each tree', measure: perPixel('draw', 'accesses') },
];

function byTrees(sharpness: number, model: string): Figure {
  return {
    id: `branching-trees-sharpness-${sharpness}`,
    title: `Cost by the number of trees, ${model}`,
    caption: 'Stored probabilities cost one pass over the pixels, which is counted and shared by all the trees drawn.',
    scope: { ...SERIES, images: TREE_COUNTS.map((trees) => seriesName(sharpness, trees)) },
    x: against('trees drawn from one model', 'trees'),
    yScale: 'log',
    panels: COST_PANELS,
  };
}

const figures: Figure[] = [
  byTrees(1, 'on the paper’s model'),
  byTrees(16, 'at sharpness 16'),
  {
    id: 'branching-sharpness',
    title: 'Cost by sharpness, for 8 trees',
    caption:
      'A pixel is black with the probability d to the power of the sharpness. A sharper source leaves fewer nodes.',
    scope: { ...SERIES, images: SHARPNESSES.map((sharpness) => seriesName(sharpness, 8)) },
    x: BY_SHARPNESS,
    yScale: 'log',
    panels: COST_PANELS,
  },
  {
    id: 'branching-memory',
    title: 'Memory for one tree, by sharpness',
    caption: 'The bytes of every typed array allocated while preparing and drawing, whether kept or not.',
    scope: { ...MODELS, images: SHARPNESSES.map(modelName) },
    x: BY_SHARPNESS,
    yScale: 'log',
    panels: [
      { title: 'Besides the tree', yTitle: 'bytes per pixel', measure: perPixel('memory', 'working') },
      { title: 'With the tree', yTitle: 'bytes per pixel', measure: perPixel('memory', 'allocated') },
    ],
  },
];

const tables: Table[] = [
  {
    id: 'branching-times',
    title: 'Time by sharpness and number of trees',
    caption: 'The pass over the probabilities is counted. The paper prints no measurements.',
    scope: SERIES,
    rows: 'image',
    columns: [
      { title: 'Leaves per pixel', measure: { ...imageFact('leaves'), per: imageFact('pixels') } },
      { title: 'Time', group: 'ns per pixel of each tree', measure: perPixel('draw', 'time'), eachAlgorithm: true },
    ],
  },
  {
    id: 'branching-fit',
    title: 'Chi-square tests against the exact probabilities of all 65,536 images of 4×4',
    caption: 'Images are pooled until 10 are expected. The p-values are not corrected for their number.',
    scope: { ...SAMPLES, level: 2 },
    rows: 'image',
    columns: [
      { title: 'Trees', measure: imageFact('trees') },
      { title: 'Degrees of freedom', measure: { algorithm: STORED, operation: 'distribution', metric: 'freedom' } },
      { title: 'p', group: 'p-value', measure: { operation: 'distribution', metric: 'pValue' }, eachAlgorithm: true },
    ],
  },
  {
    id: 'branching-bytes',
    title: 'Memory for one tree of the paper’s model, by level',
    caption: 'The process keeps one tile’s probabilities at least, so it needs more than a small raster does.',
    scope: { dataset: MODELS.dataset, images: [modelName(1)] },
    rows: 'level',
    columns: [
      { title: 'The tree (bytes)', measure: memoryOf(RECOMPUTED, 'tree') },
      {
        title: 'Bytes',
        group: 'Bytes besides the tree',
        measure: { operation: 'memory', metric: 'working' },
        eachAlgorithm: true,
      },
    ],
  },
];

function generatedTree(): Picture {
  const bitmap = drawImage(6, { sharpness: 12, sources: 3 });
  return {
    id: 'branching-tree',
    title: 'A generated tree',
    caption: 'The leaves of one tree of level 6, drawn top down from three Euclidean sources of sharpness 12.',
    side: bitmap.width,
    squares: new BlockOracle(bitmap).leaves().map(({ x, y, size, color }) => [x, y, size, color ? 'black' : 'white']),
  };
}

const experiment: Experiment = {
  id: 'branching',
  title: 'Random quadtrees without random images',
  question: 'Is it as right, and cheaper, to grow a random quadtree top down than to draw its pixels and build it?',
  paper: MANOLOPOULOS,
  task: branchingTask,
  contenders: SAMPLERS,
  workloads: [
    { dataset: generatedSeries, levels: { smoke: [4], quick: [7], paper: [8] }, operations: ['draw'] },
    {
      dataset: generatedSamples,
      levels: { smoke: [2], quick: [2, 6], paper: [2, 6] },
      operations: ['distribution'],
      timed: false,
    },
    {
      dataset: generated,
      levels: { smoke: [7], quick: [6, 8], paper: [4, 6, 7, 8, 10] },
      operations: ['memory'],
      timed: false,
    },
  ],
  summary: [
    { title: 'ns/pixel', measure: perPixel('draw', 'time') },
    { title: `time / ${PIXELS}`, measure: { operation: 'draw', metric: 'time', per: { algorithm: PIXELS } } },
    { title: 'working bytes/pixel', measure: perPixel('memory', 'working') },
  ],
  figures,
  tables,
  claims: BRANCHING_CLAIMS,
  findings: BRANCHING_FINDINGS,
  pictures: () => [generatedTree()],
  reconstructed: [
    'Section 5’s closed forms contradict section 2, so the probabilities are section 2’s products, kept as logarithms from 16×16 pixels up.',
    'The paper leaves several sources open. Here a pixel is black with the probability 1 − Π(1 − d).',
    'Sharpness is ours: d is raised to that power, and 1 is the paper’s model.',
    'The paper names its rival but measures nothing. Ours draws a byte a pixel, with one random number for four pixels as in the process, and builds bottom up.',
  ],
};

export default experiment;
