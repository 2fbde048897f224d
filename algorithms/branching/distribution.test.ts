import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../datasets/random.ts';
import {
  deviations,
  expectationsOf,
  goodnessOfFit,
  imageNumber,
  imageProbabilities,
  inspectTree,
} from '../../experiments/oracles/random-trees.ts';
import { BLACK, GRAY, WHITE } from '../core/vocabulary.ts';
import { buildPointerTree, type PointerTree, pointerColor, ROOT } from '../pointer/tree.ts';
import { drawStreamed } from './constant-space.ts';
import { type BranchingProcess, createBranchingProcess, type PixelProbability, sourceProbability } from './index.ts';
import { drawBitmap, drawPlainly, drawStoredBitmap, storeProbabilities } from './pixels.ts';

const LAST_UNIFORM = 1 - 2 ** -53;

/** Draws with the given uniform numbers, and with 0.5 once they run out. */
function drawWith(process: BranchingProcess, uniforms: readonly number[]) {
  let next = 0;
  return process.draw(() => uniforms[next++] ?? 0.5);
}

/** The stretch of [0, 1) that leads to each outcome, found by bisection. Its width is the outcome's probability. */
function stretches(outcomeOf: (uniform: number) => string | number) {
  const found = [];
  for (let start = 0; start < LAST_UNIFORM; ) {
    const outcome = outcomeOf(start);
    let [low, high] = [start, 1];
    for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
      if (outcomeOf(middle) === outcome) low = middle;
      else high = middle;
    }
    // Rounding leaves slivers of a few units in the last place at a boundary.
    if (high - start > 1e-14) found.push({ outcome, uniform: (start + high) / 2, width: high - start });
    start = high;
  }
  return found;
}

const childColors = (tree: PointerTree) =>
  [0, 1, 2, 3].map((quadrant) => pointerColor(tree, tree.children[ROOT] + quadrant)).join('');

const initialBranching = (process: BranchingProcess) =>
  stretches((uniform) => pointerColor(drawWith(process, [uniform]), ROOT));

const rootBranching = (process: BranchingProcess) =>
  stretches((uniform) => childColors(drawWith(process, [LAST_UNIFORM, uniform])));

/** The probability with which `draw` itself makes each tree of level 2, by the number of the tree's image. */
function treeProbabilities(process: BranchingProcess) {
  const probabilities = new Float64Array(65_536);
  const choiceCounts = new Set<number>();
  const follow = (uniforms: number[], probability: number, steps: ReturnType<typeof stretches>[]) => {
    if (steps.length > 0) {
      for (const { uniform, width } of steps[0]) follow([...uniforms, uniform], probability * width, steps.slice(1));
      return;
    }
    const tree = drawWith(process, uniforms);
    probabilities[imageNumber(tree)] += inspectTree(tree).legal ? probability : Number.NaN;
  };
  for (const initial of initialBranching(process)) {
    if (initial.outcome !== GRAY) follow([], 1, [[initial]]);
    const roots = initial.outcome === GRAY ? rootBranching(process) : [];
    if (roots.length > 0) choiceCounts.add(roots.length);
    for (const root of roots) {
      const grays = [...String(root.outcome)].filter((color) => Number(color) === GRAY);
      const steps = grays.map((_, earlier) => {
        const before = [initial.uniform, root.uniform, ...Array(earlier).fill(0.5)];
        return stretches((uniform) => imageNumber(drawWith(process, [...before, uniform])));
      });
      for (const step of steps) choiceCounts.add(step.length);
      follow([], 1, [[initial], [root], ...steps]);
    }
  }
  return { probabilities, choiceCounts };
}

/** No two pixels alike, so that a swapped quadrant or axis shows. */
const uneven: PixelProbability = (x, y) => 0.25 + 0.033 * ((7 * (4 * y + x) + 3) % 16);
const FIGURE_2 = sourceProbability(2, [{ x: 2, y: 2 }]);

describe('at level 2, each of the 65,536 trees is as likely as its image', () => {
  test.each([
    ['uneven pixels', uneven, 'stored', [79, 14]],
    ['the source of Fig. 2, which is always black', FIGURE_2, 'recomputed', [53, 14, 7]],
    ['the same source in constant space', FIGURE_2, undefined, [53, 14, 7]],
  ] as const)('with %s', (_, model, probabilities, choices) => {
    const streamed: BranchingProcess = { level: 2, draw: (random) => drawStreamed(2, model, random) };
    const measured = treeProbabilities(probabilities ? createBranchingProcess(2, model, { probabilities }) : streamed);
    const wrong = [...imageProbabilities(2, model).entries()].filter(
      ([image, expected]) => !(Math.abs(measured.probabilities[image] - expected) <= 1e-8 * expected),
    );
    expect(wrong.slice(0, 5)).toEqual([]);
    expect(measured.choiceCounts).toEqual(new Set(choices));
  });
});

test('above a tile, the root’s choices are as likely as the products of section 2', () => {
  // The northern quadrants are often white, and the southern ones often black.
  const model: PixelProbability = (x, y) => (y < 32 ? (1 + x) / 40_000 : 1 - (1 + x + y) / 90_000);
  const odds = [0, 1, 2, 3].map((quadrant) => {
    const chances = Array.from({ length: 1024 }, (_, pixel) =>
      model(32 * (quadrant & 1) + (pixel & 31), 32 * (quadrant >> 1) + (pixel >> 5)),
    );
    const white = chances.reduce((product, chance) => product * (1 - chance), 1);
    const black = chances.reduce((product, chance) => product * chance, 1);
    return { [WHITE]: white, [BLACK]: black, [GRAY]: 1 - white - black } as Record<string, number>;
  });
  const choices = rootBranching(createBranchingProcess(6, model));
  expect(choices).toHaveLength(16);
  for (const { outcome, width } of choices) {
    const expected = [...String(outcome)].reduce((product, color, quadrant) => product * odds[quadrant][color], 1);
    expect(width).toBeCloseTo(expected, 10);
  }
});

describe('seeded samples', () => {
  const samplers: Record<string, (level: number, model: PixelProbability) => BranchingProcess['draw']> = {
    'the process': (level, model) => createBranchingProcess(level, model).draw,
    'pixels from stored probabilities': (level, model) => {
      const chances = storeProbabilities(level, model);
      return (random) => buildPointerTree(drawStoredBitmap(chances, random));
    },
    'pixels drawn and converted plainly': (level, model) => {
      const chances = storeProbabilities(level, model);
      return (random) => drawPlainly(chances, random);
    },
    'pixels from recomputed probabilities': (level, model) => (random) =>
      buildPointerTree(drawBitmap(level, model, random)),
  };

  test.each(Object.keys(samplers))('of %s pass a chi-square test, which a model 2 per cent off fails', (name) => {
    const [draw, random] = [samplers[name](2, uneven), seededRandom(1, name)];
    const counts = new Int32Array(65_536);
    for (let tree = 0; tree < 100_000; tree++) counts[imageNumber(draw(random))]++;
    const fit = (model: PixelProbability) => goodnessOfFit(counts, imageProbabilities(2, model));
    expect(fit(uneven).freedom).toBeGreaterThan(5000);
    expect(fit(uneven).pValue).toBeGreaterThan(0.001);
    expect(fit((x, y) => uneven(x, y) + 0.02).pValue).toBeLessThan(1e-6);
  });

  test.each(Object.keys(samplers))('of %s have the exact mean area and leaves at level 6', (name) => {
    const sources = [
      { x: 9, y: 40 },
      { x: 50, y: 3 },
    ];
    const model = sourceProbability(6, sources, { metric: 'manhattan', sharpness: 12 });
    const [draw, random] = [samplers[name](6, model), seededRandom(2, name)];
    const trees = Array.from({ length: 500 }, () => inspectTree(draw(random)));
    expect(trees.filter(({ legal }) => !legal)).toEqual([]);
    for (const fact of ['area', 'leaves'] as const) {
      const sum = trees.reduce((total, tree) => total + tree[fact], 0);
      expect(Math.abs(deviations(sum, trees.length, expectationsOf(6, model)[fact]))).toBeLessThan(4);
    }
  });
});

test('the oracle’s moments are those of all 65,536 images', () => {
  const sums = { area: [0, 0], leaves: [0, 0] };
  imageProbabilities(2, uneven).forEach((probability, image) => {
    const pixels = Uint8Array.from({ length: 16 }, (_, pixel) => (image >> pixel) & 1);
    const tree = inspectTree(buildPointerTree({ width: 4, height: 4, pixels }));
    for (const fact of ['area', 'leaves'] as const) {
      sums[fact][0] += probability * tree[fact];
      sums[fact][1] += probability * tree[fact] ** 2;
    }
  });
  for (const fact of ['area', 'leaves'] as const) {
    const [mean, square] = sums[fact];
    expect(expectationsOf(2, uneven)[fact].mean).toBeCloseTo(mean, 9);
    expect(expectationsOf(2, uneven)[fact].variance).toBeCloseTo(square - mean ** 2, 8);
  }
});

describe('at level 12', () => {
  const PIXELS = 4 ** 12;

  test('fair pixels, whose products underflow, give a legal tree with the expected area and leaves', () => {
    const { legal, area, leaves } = inspectTree(createBranchingProcess(12, () => 0.5).draw(seededRandom(3)));
    const graysOf = (scale: number) => (PIXELS / 4 ** scale) * (1 - 2 * 0.5 ** (4 ** scale));
    const grays = Array.from({ length: 12 }, (_, scale) => graysOf(scale + 1)).reduce((sum, count) => sum + count);
    expect(legal).toBe(true);
    expect(Math.abs(area - PIXELS / 2)).toBeLessThan(4 * Math.sqrt(PIXELS / 4));
    expect(Math.abs(leaves - 3 * grays - 1)).toBeLessThan(4 * 3 * Math.sqrt(PIXELS / 4 / 8));
  });

  test('one expected white pixel gives Poisson’s distribution', () => {
    const [process, random] = [createBranchingProcess(12, () => 1 - 1 / PIXELS), seededRandom(4)];
    const counts = new Int32Array(20);
    for (let tree = 0; tree < 5000; tree++) counts[PIXELS - inspectTree(process.draw(random)).area]++;
    const poisson = new Float64Array(20).fill(Math.exp(-1));
    for (let count = 1; count < 20; count++) poisson[count] = poisson[count - 1] / count;
    expect(goodnessOfFit(counts, poisson).pValue).toBeGreaterThan(0.001);
  });

  test('a chance so small that 1 − f rounds to 1 still counts', () => {
    const process = createBranchingProcess(12, () => 1e-18);
    const gray = initialBranching(process).find(({ outcome }) => outcome === GRAY);
    expect((gray?.width ?? 0) / (PIXELS * 1e-18)).toBeCloseTo(1, 4);
    expect(inspectTree(drawWith(process, [LAST_UNIFORM]))).toEqual({ legal: true, area: 1, leaves: 37 });
  });
});
