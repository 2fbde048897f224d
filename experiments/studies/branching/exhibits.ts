// The study's figures, tables and picture.

import { drawImage, modelName, SHARPNESSES, seriesName, TREE_COUNTS } from '../../../datasets/branching.ts';
import type { MetricName } from '../../../results/format/names.ts';
import type { Figure, Measure, Picture, Table } from '../../../results/format/outline.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { MODELS, memoryOf, type N, PAPER_MODEL_BY_LEVEL, RECOMPUTED, SAMPLES, SERIES, STORED } from './measures.ts';

export const perPixel = (operation: N['operation'], metric: MetricName<N>): Measure<N> => ({
  operation,
  metric,
  per: imageFact('pixels'),
});

const against = (title: string, parameter: 'sharpness' | 'trees'): Figure<N>['x'] => ({
  title,
  measure: imageFact(parameter),
  scale: 'log',
  join: true,
});

const BY_SHARPNESS = against('sharpness (1 is the paper’s model)', 'sharpness');

const COST_PANELS: Figure<N>['panels'] = [
  { title: 'Time', yTitle: 'ns per pixel of each tree', measure: perPixel('draw', 'time') },
  { title: 'Array accesses', yTitle: 'accesses per pixel of each tree', measure: perPixel('draw', 'accesses') },
];

function byTrees(sharpness: number, model: string): Figure<N> {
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

const BIT_RASTER = { value: 1 / 8, label: 'a raster of one bit a pixel' };

export const FIGURES: Figure<N>[] = [
  {
    id: 'branching-working-memory',
    title: 'Working memory on the paper’s model',
    caption: prose`The bytes of every typed array allocated besides the tree, without the call stack. The paper promises
      far less than a raster of one bit a pixel, if the probabilities are recomputed.`,
    scope: PAPER_MODEL_BY_LEVEL,
    x: 'level',
    yScale: 'log',
    panels: [
      {
        title: 'Besides the tree',
        yTitle: 'bytes per pixel',
        measure: perPixel('memory', 'working'),
        reference: BIT_RASTER,
      },
    ],
    lead: true,
  },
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
      {
        title: 'Besides the tree',
        yTitle: 'bytes per pixel',
        measure: perPixel('memory', 'working'),
        reference: BIT_RASTER,
      },
      { title: 'With the tree', yTitle: 'bytes per pixel', measure: perPixel('memory', 'allocated') },
    ],
  },
];

export const TABLES: Table<N>[] = [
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
    caption: 'Only branching-constant hands its nodes on as it draws them. The others collect a tree.',
    scope: PAPER_MODEL_BY_LEVEL,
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

export function generatedTree(): Picture {
  const bitmap = drawImage(6, { sharpness: 12, sources: 3 });
  return {
    id: 'branching-tree',
    title: 'A generated tree',
    caption: 'The leaves of one tree of level 6, drawn top down from three Euclidean sources of sharpness 12.',
    side: bitmap.width,
    squares: new BlockOracle(bitmap).leaves().map(({ x, y, size, color }) => [x, y, size, color ? 'black' : 'white']),
  };
}
