// What Manolopoulos et al. (1996) say about memory.

import { modelName, SHARPNESSES } from '../../../datasets/branching.ts';
import { formatAmount, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Judgement } from '../../framework/experiment.ts';
import { growthRule, judgeGrowth } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { FLAT, imageFact, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import {
  CONSTANT,
  type Data,
  MODELS,
  memoryOf,
  modelOf,
  type N,
  PAPER_MODEL_BY_LEVEL,
  PIXELS,
  RECOMPUTED,
  type Sampler,
  SHARP,
  STORED,
} from './measures.ts';

function atMost(max: number, data: Data, measure: Measure<N>, scope: Scope<N>): Omit<Judgement, 'finding'> {
  const measured = data.estimate(measure, scope);
  return { measured, verdict: within(measured, { max }) };
}

const inRasters = (bytes: Measure<N>, bitsPerPixel: number): Measure<N> => ({
  ...bytes,
  per: imageFact('pixels'),
  scale: (8 / bitsPerPixel) * (bytes.scale ?? 1),
});

const bytesOf = (data: Data, measure: Measure<N>): string =>
  formatAmount(data.estimate(measure, modelOf(1)).value, 'bytes');

const LIBRARY_VARIANT = 'the variant that keeps a tile and collects the tree’s choices';

function judgeConstant(data: Data, algorithm: Sampler): Judgement {
  return judgeGrowth(data, {
    algorithm,
    operation: 'memory',
    metrics: ['working'],
    size: () => 1,
    families: [
      { title: 'larger images', scope: PAPER_MODEL_BY_LEVEL },
      {
        title: 'larger trees of one level',
        scope: { ...MODELS, images: SHARPNESSES.map(modelName) },
        along: imageFact('leaves'),
      },
    ],
  });
}

const constantSpace: StudyClaim<N> = {
  id: 'branching-constant-space',
  kind: 'bound',
  source: 'Section 6',
  statement: 'With its probabilities recomputed, the process stores a constant number of values',
  paperValue: 'O(1)',
  paperRange: { max: FLAT },
  rule: prose`The process hands on each node as it is drawn, and keeps no tree.
    ${growthRule('1', 'bytes that it allocates')}`,
  unit: '× growth in working memory',
  judge(data) {
    const judged = judgeConstant(data, CONSTANT);
    return { ...judged, finding: `It allocates ${bytesOf(data, memoryOf(CONSTANT, 'working'))}. ${judged.finding}` };
  },
  choices: [{ name: LIBRARY_VARIANT, judge: (data) => judgeConstant(data, RECOMPUTED) }],
};

/** Our readings of "very significant" and "non-trivial size". */
const SIGNIFICANT = 0.1;
const LEAST_LEVEL = 8;

function judgeSaving(data: Data, algorithm: Sampler, from: number = LEAST_LEVEL): Omit<Judgement, 'finding'> {
  const share: Measure<N> = { ...inRasters(memoryOf(algorithm, 'working'), 1), aggregate: 'max' };
  return atMost(SIGNIFICANT, data, share, { ...PAPER_MODEL_BY_LEVEL, levels: [from, Number.POSITIVE_INFINITY] });
}

const savesMemory: StudyClaim<N> = {
  id: 'branching-saves-memory',
  kind: 'measurement',
  source: 'Sections 1 and 6',
  statement: 'The process needs far less working memory than a raster, even of one bit a pixel',
  paperValue: 'far under 1×',
  paperRange: { max: SIGNIFICANT },
  rule: prose`On the paper’s model, at every level from ${LEAST_LEVEL} up, the process with recomputed probabilities
    allocates at most ${SIGNIFICANT} times the bytes of a raster of one bit a pixel. The tree that it hands on is not
    counted, since drawing pixels makes the same tree.`,
  unit: '× a raster of one bit a pixel',
  judge(data) {
    const judged = judgeSaving(data, CONSTANT);
    const tree = data.estimate(inRasters(memoryOf(CONSTANT, 'tree'), 1), modelOf(1));
    return {
      ...judged,
      finding: prose`The process works in ${formatEstimate(judged.measured, '×')} the room of a bit raster. The pointer
        tree that it yields, if that is kept, takes ${formatEstimate(tree, '×')}.`,
    };
  },
  choices: [
    { name: 'stored probabilities', judge: (data) => judgeSaving(data, STORED) },
    { name: LIBRARY_VARIANT, judge: (data) => judgeSaving(data, RECOMPUTED) },
    { name: 'images from 64×64 pixels up', judge: (data) => judgeSaving(data, CONSTANT, 6) },
  ],
};

const TREE = memoryOf(STORED, 'tree');
/** Section 3's preorder list needs 2 bits a node, where the pointer tree has 64. */
const PREORDER_SHARE = 2 / 64;
const PREORDER_TREES = 'trees kept in preorder, at two bits a node';
const SHARP_SOURCE = `a source of sharpness ${SHARP}`;

const treeSmaller: StudyClaim<N> = {
  id: 'branching-tree-smaller',
  kind: 'measurement',
  source: 'Section 1',
  statement: 'The quadtree takes less memory than its image',
  paperValue: 'often under 1×',
  paperRange: { max: 1 },
  rule: prose`The paper gives this as the reason for the saving. On its own model at the highest level, the pointer tree
    takes fewer bytes than a raster of a byte a pixel.`,
  unit: '× the raster',
  judge(data) {
    const judged = atMost(1, data, inRasters(TREE, 8), modelOf(1));
    return { ...judged, finding: `The tree takes ${formatEstimate(judged.measured, '×')} the bytes of its image.` };
  },
  evidence(data) {
    const leaves = data.estimate({ ...imageFact('leaves'), per: imageFact('pixels') }, modelOf(1));
    return `The paper’s model is mostly noise, with ${formatEstimate(leaves)} leaves a pixel.`;
  },
  choices: [
    {
      name: PREORDER_TREES,
      judge: (data) => atMost(1, data, inRasters({ ...TREE, scale: PREORDER_SHARE }, 8), modelOf(1)),
    },
    {
      name: 'trees at two bits a node and rasters at one bit a pixel',
      judge: (data) => atMost(1, data, inRasters({ ...TREE, scale: PREORDER_SHARE }, 1), modelOf(1)),
    },
    { name: SHARP_SOURCE, judge: (data) => atMost(1, data, inRasters(TREE, 8), modelOf(SHARP)) },
  ],
};

/** Our readings of "a large set" and "negligible". */
const LARGE_SET = 1000;
const NEGLIGIBLE_PERCENT = 1;

function judgeStoring(data: Data, sharpness: number, trees: number): Omit<Judgement, 'finding'> {
  const percent = { ...memoryOf(STORED, 'working'), per: TREE, scale: 100 / trees };
  return atMost(NEGLIGIBLE_PERCENT, data, percent, modelOf(sharpness));
}

const storingNegligible: StudyClaim<N> = {
  id: 'branching-stored-negligible',
  kind: 'measurement',
  source: 'Section 6',
  statement: 'Stored probabilities are negligible beside a large set of quadtrees',
  paperValue: 'negligible',
  paperRange: { max: NEGLIGIBLE_PERCENT },
  rule: prose`On the paper’s model at the highest level, the process with stored probabilities works in at most
    ${NEGLIGIBLE_PERCENT} % of the bytes of ${formatNumber(LARGE_SET)} pointer trees.`,
  unit: `% of ${formatNumber(LARGE_SET)} trees`,
  judge(data) {
    const judged = judgeStoring(data, 1, LARGE_SET);
    return {
      ...judged,
      finding: prose`With stored probabilities the process takes ${bytesOf(data, memoryOf(STORED, 'working'))}, as much
        as ${formatNumber((judged.measured.value * LARGE_SET) / 100)} of its trees.`,
    };
  },
  choices: [
    { name: 'a set of 100 trees', judge: (data) => judgeStoring(data, 1, 100) },
    { name: PREORDER_TREES, judge: (data) => judgeStoring(data, 1, LARGE_SET * PREORDER_SHARE) },
    { name: SHARP_SOURCE, judge: (data) => judgeStoring(data, SHARP, LARGE_SET) },
  ],
};

export const MEMORY_CLAIMS: readonly StudyClaim<N>[] = [savesMemory, constantSpace, treeSmaller, storingNegligible];

export function memoryWithTree(data: Data): string {
  const share = (sharpness: number): string =>
    formatEstimate(
      data.estimate({ ...memoryOf(CONSTANT, 'allocated'), per: { algorithm: PIXELS } }, modelOf(sharpness)),
      '×',
    );
  return prose`Where the pointer tree is kept, the process in constant space allocates ${share(1)} the bytes of drawing
    pixels and building on the paper’s model, and ${share(SHARP)} at sharpness ${SHARP}.`;
}
