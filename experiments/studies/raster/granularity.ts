// The usual benchmark of labeling papers, after YACCLAB: time against the density of random grains.

import { DENSITIES, GRAINS, granularity, granularName } from '../../../datasets/granularity.ts';
import type { Scope } from '../../../results/format/outline.ts';
import { opencv } from '../../contenders/opencv.ts';
import { opencvAlgorithms, opencvNative } from '../../contenders/opencv-native.ts';
import { packed, packedCopying } from '../../contenders/packed.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import { defineExperiment } from '../../framework/study.ts';
import { copy, labelingTask } from '../../tasks/labeling.ts';
import { BEYOND_THE_PAPERS } from '../papers.ts';
import { againstOpenCv } from './findings.ts';
import { FROM_PIXELS_NOTES, milliseconds, type N, over, timeOf } from './measures.ts';
import { speedTarget } from './targets.ts';

/** YACCLAB's images have 2048×2048 pixels. */
const LEVEL = 11;
const OPERATION = 'label-from-pixels-8';
const scope: Scope<N> = { dataset: granularity.id, level: 'highest' };

const TARGET = {
  forms: ['packed-copying', 'packed'],
  rival: 'opencv-native',
  operations: [OPERATION],
  scope: { dataset: granularity.id, level: LEVEL },
} as const;

const SUMMARY = [
  { title: '8-connected (ms)', measure: milliseconds(OPERATION) },
  { title: 'time ÷ opencv-native', measure: over('opencv-native', timeOf(OPERATION)) },
];

export default defineExperiment<N>({
  id: 'granularity',
  title: 'Labeling by granularity and density',
  question: 'How does the time to label a random image depend on the size of its grains and on its density?',
  paper: BEYOND_THE_PAPERS,
  task: labelingTask,
  contenders: [packedCopying, packed, opencvNative, ...opencvAlgorithms, opencv, copy],
  workloads: [
    {
      dataset: granularity,
      levels: { smoke: [6], quick: [9], paper: [LEVEL] },
      operations: [OPERATION],
      // OpenCV.js is the rival of a short run where Python lacks cv2.
      resting: { smoke: ['copy'], quick: ['copy', 'packed'], paper: ['opencv'] },
    },
  ],
  summary: SUMMARY,
  figures: [
    {
      id: 'granularity-density',
      title: 'Time against density, for each size of grain',
      caption: 'From a byte a pixel to an 8-connected label image of 32 bits a pixel, on one thread.',
      scope,
      x: { title: 'density (% black)', measure: imageFact('density'), scale: 'linear', join: true },
      yScale: 'log',
      panels: GRAINS.map((grain) => ({
        title: `Grains of ${grain}×${grain}`,
        yTitle: 'ms per image',
        measure: milliseconds(OPERATION),
        images: DENSITIES.map((density) => granularName(grain, density)),
      })),
    },
  ],
  tables: [
    {
      id: 'granularity-summary',
      title: 'Each labeler over all grains and densities',
      caption: 'Geometric means over the images, from pixels to an 8-connected label image.',
      scope,
      rows: 'algorithm',
      columns: SUMMARY,
    },
    {
      id: 'granularity-by-image',
      title: 'Each grain and density',
      caption: 'From pixels to an 8-connected label image. The grain is in pixels, and the density in per cent.',
      scope,
      rows: 'image',
      columns: [{ group: 'ms per image', title: OPERATION, measure: milliseconds(OPERATION), eachAlgorithm: true }],
    },
  ],
  claims: [
    speedTarget({
      ...TARGET,
      id: 'packed-granularity',
      statement: (times) => `On random grains, with labels in an ordinary array, packed is ${times} as native OpenCV`,
      min: 2.7,
    }),
    speedTarget({
      ...TARGET,
      id: 'packed-granularity-worst',
      statement: (times) =>
        `At its worst grain and density, into an ordinary array, packed is ${times} as native OpenCV`,
      min: 1.4,
      onEachImage: true,
    }),
  ],
  findings: [againstOpenCv('random', scope)],
  reconstructed: [
    ...FROM_PIXELS_NOTES,
    prose`The images follow YACCLAB’s granularity test, but are not its files. Each grain is black by its own draw, on a
      grid that starts at the corner. YACCLAB has ten images for every grain from 1 to 16 and every whole per cent; we
      draw one for each of ${GRAINS.length} grains and ${DENSITIES.length} densities, and a short preset takes fewer.`,
    prose`These grains are powers of two, so they line up with a quadtree’s blocks, and with the 2×2 blocks of BBDT and
      Spaghetti. The sweep of the experiment crossover has grains that do not.`,
  ],
});
