// What Manolopoulos et al. (1996) say about memory.

import { modelName, SHARPNESSES } from '../../../datasets/branching.ts';
import { exact, formatAmount, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import { defineClaim } from '../../framework/claim.ts';
import { growthClaim } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, OFTEN, percentBelowOne } from '../../framework/rules.ts';
import {
  CONSTANT,
  type Data,
  MODELS,
  memoryOf,
  modelOf,
  type N,
  PAPER_MODEL_BY_LEVEL,
  RECOMPUTED,
  SHARP,
  STORED,
} from './measures.ts';

const inRasters = (bytes: Measure<N>, bitsPerPixel: number): Measure<N> => ({
  ...bytes,
  per: imageFact('pixels'),
  scale: (8 / bitsPerPixel) * (bytes.scale ?? 1),
  aggregate: 'max',
});

const POINTER_TREE = memoryOf(STORED, 'tree');
/** Section 3's preorder list needs 2 bits a node, where the pointer tree has 64. */
const PREORDER_SHARE = 2 / 64;
const PREORDER_TREE = { ...POINTER_TREE, scale: PREORDER_SHARE };
const LIBRARY_VARIANT = 'our variant that keeps a tile and collects the tree’s choices';

const constantSpace = growthClaim<N>({
  id: 'branching-constant-space',
  kind: 'measurement',
  source: 'Section 6',
  statement: 'With its probabilities recomputed, the process stores a constant number of floating-point values',
  paperValue: 'O(1)',
  algorithm: CONSTANT,
  operation: 'memory',
  metrics: ['working'],
  counts: 'bytes of its arrays',
  yardstick: '1',
  size: () => 1,
  because:
    'The arrays hold all its probabilities. Its call stack holds whole numbers, of which the paper does not speak.',
  families: [
    { title: 'larger images', scope: PAPER_MODEL_BY_LEVEL },
    {
      title: 'larger trees of one level',
      scope: { ...MODELS, images: SHARPNESSES.map(modelName) },
      along: imageFact('leaves'),
    },
  ],
  beyond: {
    'the call stack counted too': { metrics: ['withStack'] },
    [LIBRARY_VARIANT]: { algorithm: RECOMPUTED },
  },
});

const fromLevel = (level: number): Scope<N> => ({ ...PAPER_MODEL_BY_LEVEL, levels: [level, Number.POSITIVE_INFINITY] });
const WITH_STACK = inRasters(memoryOf(CONSTANT, 'withStack'), 1);

const savesMemory = defineClaim<N>({
  id: 'branching-saves-memory',
  source: 'Sections 1 and 6',
  statement: 'The process needs far less working memory than a raster, even of one bit a pixel',
  paperValue: 'far under 1×',
  quantity: prose`On the paper’s model, at every level from 8 up, the room of the process with recomputed probabilities,
    its call stack included, divided by that of a raster of one bit a pixel,`,
  because: prose`These are our readings of “non-trivial size” and “very significant”. The paper weighs the process against
    the pixels, and not against the tree that both ways yield.`,
  measure: WITH_STACK,
  scope: fromLevel(8),
  bounds: { max: 0.1 },
  unit: '× a raster of one bit a pixel',
  settled: 'Counting the call stack was settled after the data were seen.',
  finding: (
    amount,
    data,
  ) => prose`The process works in at most ${amount} the room of a bit raster. The pointer tree that
    it yields, if that is kept, takes ${formatEstimate(data.estimate(inRasters(POINTER_TREE, 1), modelOf(1)), '×')}.`,
  readings: {
    'the call stack left out': { measure: inRasters(memoryOf(CONSTANT, 'working'), 1) },
    '64×64 pixels taken as non-trivial': { scope: fromLevel(6) },
  },
  beyond: {
    'the tree counted on both sides, at two bits a node': {
      measure(data, scope) {
        const [own, tree] = [WITH_STACK, inRasters(PREORDER_TREE, 1)].map((each) => data.estimate(each, scope).value);
        return exact((own + tree) / (1 + tree));
      },
    },
    'stored probabilities': { measure: inRasters(memoryOf(STORED, 'working'), 1) },
    [LIBRARY_VARIANT]: { measure: inRasters(memoryOf(RECOMPUTED, 'working'), 1) },
  },
});

function smallerOn(data: Data, share: Measure<N>): number {
  return data.points(share, MODELS).filter(({ value }) => value < 1).length;
}

const treeSmaller = defineClaim<N>({
  id: 'branching-tree-smaller',
  source: 'Section 1',
  statement: 'The quadtree often takes less memory than its image',
  paperValue: 'often',
  quantity: 'At the highest level, the share of our models with sources of black on which the tree takes fewer bytes',
  because: prose`The paper has both a pointer tree and a list in preorder, and does not say what a pixel takes, so the
    verdict needs these readings to agree.`,
  measure: percentBelowOne(inRasters(PREORDER_TREE, 8)),
  scope: MODELS,
  bounds: OFTEN,
  unit: '% of the models',
  ownReading: 'two bits a node, and a byte a pixel',
  settled: 'Judging “often” over several models, and in several forms, was settled after the data were seen.',
  finding: (
    _,
    data,
  ) => prose`Of ${data.images(MODELS, POINTER_TREE).length} models, a tree of two bits a node is smaller
    than a raster of bytes on ${smallerOn(data, inRasters(PREORDER_TREE, 8))}, and than one of bits on
    ${smallerOn(data, inRasters(PREORDER_TREE, 1))}. A pointer tree is smaller than a raster of bytes on
    ${smallerOn(data, inRasters(POINTER_TREE, 8))}.`,
  readings: {
    'two bits a node, and a bit a pixel': { measure: percentBelowOne(inRasters(PREORDER_TREE, 1)) },
    'a pointer tree, and a byte a pixel': { measure: percentBelowOne(inRasters(POINTER_TREE, 8)) },
  },
  beyond: {
    'a pointer tree on the paper’s noisy example alone': {
      measure: percentBelowOne(inRasters(POINTER_TREE, 8)),
      scope: modelOf(1),
    },
  },
});

const percentOfTrees = (trees: number): Measure<N> => ({
  ...memoryOf(STORED, 'working'),
  per: POINTER_TREE,
  scale: 100 / trees,
});

const storingNegligible = defineClaim<N>({
  id: 'branching-stored-negligible',
  source: 'Section 6',
  statement: 'Stored probabilities are negligible beside a large set of quadtrees',
  paperValue: 'negligible',
  quantity:
    'On the paper’s model at the highest level, the room of the stored process beside that of 1,000 pointer trees',
  because: 'These are our readings of “a large set” and “negligible”.',
  measure: percentOfTrees(1000),
  scope: modelOf(1),
  bounds: { max: 1 },
  unit: '% of 1,000 trees',
  finding: (_, data) => prose`With stored probabilities the process takes
    ${formatAmount(data.estimate(memoryOf(STORED, 'working'), modelOf(1)).value, 'bytes')}, as much as
    ${formatNumber(data.estimate(percentOfTrees(100), modelOf(1)).value)} of its trees.`,
  readings: {
    'trees kept at two bits a node': { measure: percentOfTrees(1000 * PREORDER_SHARE) },
    [`a source of sharpness ${SHARP}`]: { scope: modelOf(SHARP) },
  },
});

export const MEMORY_CLAIMS = [savesMemory, constantSpace, treeSmaller, storingNegligible];
