// Every labeler against OpenCV, on natural images.

import { formatEstimate, formatNumber, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Figure, Measure, Scope, Table } from '../../../results/format/outline.ts';
import type { Claim, Experiment, Judgement, Workload } from '../../framework/experiment.ts';
import { allOf, imageFact, speedUp, within } from '../../framework/rules.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { BEYOND_THE_PAPERS } from '../papers.ts';
import {
  ALL_LABELERS,
  CLASSIC,
  LEAVES_PER_PIXEL,
  MEMORY_PANEL,
  METHOD_NOTES,
  milliseconds,
  OPERATIONS,
  overRaster,
  QUADTREES,
  rasterPanel,
  SUMMARY,
  shown,
  timeOf,
} from './measures.ts';

const TARGET_LEVEL = 10;
const target: Scope = { dataset: 'natural', level: TARGET_LEVEL };
const highest: Scope = { dataset: 'natural', level: 'highest' };

/** `from 1.8× on a.tiff to 4× on b.tiff` */
function spread(data: Measurements, measure: Measure): string {
  const points = data.points(measure, target).toSorted((a, b) => a.value - b.value);
  const [worst, best] = [points[0], points[points.length - 1]];
  return `from ${formatNumber(worst.value)}× on ${worst.image} to ${formatNumber(best.value)}× on ${best.image}`;
}

const fasterThanOpenCv: Claim = {
  statement: 'From pixels to a label image, packed is twice as fast as OpenCV',
  paperValue: 'at least 2×',
  rule: `At level ${TARGET_LEVEL}, the 95 % interval of opencv’s time divided by packed’s in label-from-pixels, as a geometric mean over the images, lies above 2 for both 4- and 8-connectivity.`,
  unit: '× as fast, the lesser of the two',
  judge(data): Judgement {
    const measures = ['label-from-pixels', 'label-from-pixels-8'].map((id) => speedUp('packed', 'opencv', id));
    const [four, eight] = measures.map((measure) => data.estimate(measure, target));
    return {
      measured: four.value <= eight.value ? four : eight,
      verdict: allOf([four, eight].map((ratio) => within(ratio, { min: 2 }))),
      finding: `packed is ${formatEstimate(four, '×')} as fast as opencv 4-connected, ${spread(data, measures[0])}. 8-connected it is ${formatEstimate(eight, '×')} as fast, ${spread(data, measures[1])}.`,
    };
  },
  evidence(data): string {
    const ms = (algorithm: string, operation: string): string =>
      shown(data, algorithm, milliseconds(operation), target);
    return `The images have ${formatNumber(data.estimate(LEAVES_PER_PIXEL, target).value)} leaves per pixel. packed takes ${ms('packed', 'label-from-pixels')} ms; timed apart and without painting, building takes ${ms('packed', 'build')} and labeling ${ms('packed', 'label-built')}. opencv takes ${ms('opencv', 'label-from-pixels')} ms, and only copying the pixels to a label image ${ms('copy', 'label-from-pixels')}.`;
  },
};

const fasterGeometry: Claim = {
  statement: 'packed finds perimeter and Euler number ten times as fast as the TLHQT',
  paperValue: 'at least 10×',
  rule: `At level ${TARGET_LEVEL}, the 95 % interval of tlhqt’s time divided by packed’s in geometry-built, as a geometric mean over the images, lies above 10.`,
  unit: '× as fast',
  judge(data): Judgement {
    const measure = speedUp('packed', 'tlhqt', 'geometry-built');
    const measured = data.estimate(measure, target);
    const finding = `packed is ${formatEstimate(measured, '×')} as fast as tlhqt, ${spread(data, measure)}.`;
    return { measured, verdict: within(measured, { min: 10 }), finding };
  },
  evidence(data): string {
    const bytes = (algorithm: string): string =>
      shown(data, algorithm, { operation: 'build', metric: 'bytes' }, target);
    const nodes = formatNumber(data.estimate(imageFact('blackLeaves'), target).value);
    return `tlhqt visits ${nodes} black nodes held in ${bytes('tlhqt')} bytes, and packed reads ${bytes('packed')} bytes of blocks and tiles.`;
  },
};

/** On how many images each quadtree beats the raster. */
function winners(operation: string, words: string): (data: Measurements) => string {
  return (data) => {
    const measure = overRaster(timeOf(operation));
    const entries = QUADTREES.filter((algorithm) => data.has({ ...measure, algorithm }, highest)).map((algorithm) => {
      const wins = data.points({ ...measure, algorithm }, highest).filter(({ value }) => value < 1).length;
      return `${algorithm} ${shown(data, algorithm, measure, highest)}× (faster on ${wins})`;
    });
    const images = data.images(highest, { ...measure, algorithm: 'opencv' }).length;
    if (entries.length === 0) throw new NotMeasured('it needs opencv and a quadtree');
    return `${words}, on ${images} ${images === 1 ? 'image' : 'images'} at level ${data.levels(highest)[0]}, the quadtrees take these multiples of opencv’s time: ${entries.join(', ')}.`;
  };
}

const figures: Figure[] = [
  {
    id: 'peers-labeling',
    title: 'Labeling natural images: quadtrees against OpenCV',
    caption:
      'Below 1 is faster than OpenCV. From pixels, each builds its structure and writes a full label image; copy does only the reading and writing.',
    scope: highest,
    x: 'algorithm',
    yScale: 'log',
    panels: [
      rasterPanel('From pixels', 'label-from-pixels'),
      rasterPanel('From pixels, 8-connected', 'label-from-pixels-8'),
      rasterPanel('Already built', 'label-built'),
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
    caption: 'A dot for each image and algorithm. Below 1 is faster than OpenCV.',
    scope: highest,
    x: { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL, scale: 'log' },
    yScale: 'log',
    panels: [rasterPanel('From pixels', 'label-from-pixels'), rasterPanel('Already built', 'label-built')],
  },
];

const tables: Table[] = [
  {
    id: 'peers-summary',
    title: 'Every cost at the highest level',
    caption: 'Geometric means over the images. Only packed and opencv offer 8-connectivity.',
    scope: highest,
    rows: 'algorithm',
    columns: SUMMARY,
  },
  {
    id: 'peers-by-image',
    title: 'packed on each image',
    caption: 'How many times as fast packed is as its rival.',
    scope: highest,
    rows: 'image',
    columns: [
      { title: 'leaves per pixel', measure: LEAVES_PER_PIXEL },
      ...OPERATIONS.filter((operation) => operation !== 'build').map((operation) => ({
        group: 'Against opencv',
        title: operation,
        measure: speedUp('packed', 'opencv', operation),
      })),
      { group: 'Against tlhqt', title: 'geometry-built', measure: speedUp('packed', 'tlhqt', 'geometry-built') },
    ],
  },
];

/** The short presets leave most classic quadtrees to `crossover`, where the images are smaller. */
const onNaturalImages: Workload = {
  dataset: 'natural',
  levels: { smoke: [6], quick: [TARGET_LEVEL], paper: [TARGET_LEVEL] },
  operations: OPERATIONS,
  resting: { smoke: [...CLASSIC, 'copy'], quick: CLASSIC.filter((id) => id !== 'tlhqt') },
};

const experiment: Experiment = {
  id: 'peers',
  title: 'Quadtrees against OpenCV on natural images',
  question: 'On real, noisy images, can any quadtree label components faster than OpenCV does on the raster?',
  paper: BEYOND_THE_PAPERS,
  task: labelingTask,
  contenders: ALL_LABELERS,
  workloads: [onNaturalImages],
  summary: SUMMARY,
  figures,
  tables,
  claims: [fasterThanOpenCv, fasterGeometry],
  findings: [winners('label-from-pixels', 'From pixels to a label image'), winners('label-built', 'Already built')],
  reconstructed: METHOD_NOTES,
};

export default experiment;
