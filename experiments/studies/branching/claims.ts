import { modelName, SHARPNESSES, seriesName, TREE_COUNTS } from '../../../datasets/branching.ts';
import { type Estimate, exact, formatEstimate, formatNumber, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Claim } from '../../framework/experiment.ts';
import { imageFact, speedUp, within } from '../../framework/rules.ts';

export const STORED = 'branching-stored';
export const RECOMPUTED = 'branching-recomputed';
export const PIXELS = 'pixels-recomputed';
export const STORED_PIXELS = 'pixels-stored';

export const SAMPLES: Scope = { dataset: 'generated-samples' };
export const SERIES: Scope = { dataset: 'generated-series', level: 'highest' };
export const MODELS: Scope = { dataset: 'generated', level: 'highest' };

const SIGNIFICANCE = 0.01;
const MOST_TREES = Math.max(...TREE_COUNTS);

const seriesOf = (sharpness: number, trees: number): Scope => ({ ...SERIES, images: [seriesName(sharpness, trees)] });
const modelOf = (sharpness: number): Scope => ({ ...MODELS, images: [modelName(sharpness)] });

export const memoryOf = (algorithm: string, metric: string): Measure => ({ algorithm, operation: 'memory', metric });

function pValues(data: Measurements): { algorithm: string; image: string; level: number; value: number }[] {
  const tests = [STORED, RECOMPUTED, STORED_PIXELS, PIXELS].flatMap((algorithm) =>
    data
      .points({ algorithm, operation: 'distribution', metric: 'pValue' }, SAMPLES)
      .map((point) => ({ ...point, algorithm })),
  );
  if (!tests.some(({ algorithm }) => algorithm === STORED || algorithm === RECOMPUTED)) {
    throw new NotMeasured('it needs samples of the branching process');
  }
  return tests.sort((a, b) => a.value - b.value);
}

const sameDistribution: Claim = {
  statement: 'The trees follow the same distribution as drawing pixels and then building',
  paperValue: 'equal',
  rule:
    'Each sampler’s trees are tested by chi-square against the exact distribution of independent pixels: over all 65,536 ' +
    `images at level 2, and on mean area and leaves above it. Reproduced unless a test rejects at the significance level ${SIGNIFICANCE}, ` +
    'with Bonferroni’s correction for the number of tests.',
  unit: 'smallest corrected p-value',
  judge(data) {
    const tests = pValues(data);
    const measured = exact(Math.min(1, tests[0].value * tests.length));
    return {
      measured,
      verdict: within(measured, { min: SIGNIFICANCE }),
      finding: `The smallest p-value of ${tests.length} tests is ${formatNumber(tests[0].value)}, or ${formatEstimate(measured)} after correction, against a significance level of ${SIGNIFICANCE}.`,
    };
  },
  evidence(data) {
    const [{ algorithm, image, level }] = pValues(data);
    return `The worst fit is that of ${algorithm} on ${image} at level ${level}. Correct samplers are rejected in at most ${100 * SIGNIFICANCE} % of seeds.`;
  },
};

/** How many times as fast the faster process is as the faster way of drawing pixels. */
function bestSpeedUp(data: Measurements, scope: Scope): Estimate {
  const time = (algorithm: string): number =>
    data.estimate({ algorithm, operation: 'draw', metric: 'time' }, scope).value;
  const faster = (first: string, second: string): string => (time(first) <= time(second) ? first : second);
  return data.estimate(speedUp(faster(STORED, RECOMPUTED), faster(STORED_PIXELS, PIXELS), 'draw'), scope);
}

const savesTime: Claim = {
  statement: 'The process saves time',
  paperValue: 'over 1×',
  rule:
    `The paper has a simulator draw many trees. On its model, sharpness 1, drawing ${MOST_TREES} trees with the faster variant of the process ` +
    'takes less time than with the faster variant of drawing pixels and building. The pass over the probabilities is counted.',
  unit: '× as fast',
  judge(data) {
    const measured = bestSpeedUp(data, seriesOf(1, MOST_TREES));
    const single = bestSpeedUp(data, seriesOf(1, 1));
    return {
      measured,
      verdict: within(measured, { min: 1 }),
      finding: `On the paper’s model the process is ${formatEstimate(measured, '×')} as fast as drawing pixels and building for ${MOST_TREES} trees, and ${formatEstimate(single, '×')} for one.`,
    };
  },
  evidence(data) {
    const scope = seriesOf(1, MOST_TREES);
    const leaves = data.estimate(imageFact('leaves'), scope).value;
    const pixels = data.estimate(imageFact('pixels'), scope).value;
    const accesses = (algorithm: string): string =>
      formatNumber(data.estimate({ algorithm, operation: 'draw', metric: 'accesses' }, scope).value / pixels);
    return (
      `The paper’s model is mostly noise, with ${formatNumber(leaves / pixels)} leaves a pixel, so there is little to skip. ` +
      `The process makes ${formatNumber((leaves - 1) / 3 / pixels)} branchings a pixel, each with a random number and each weighted to rule out four equal leaves, where drawing pixels takes 0.25 random numbers and no weights. ` +
      `Array accesses a pixel are ${accesses(STORED)} against ${accesses(STORED_PIXELS)}.`
    );
  },
};

const memoryRatio = (algorithm: string, metric: string): Measure => ({
  ...memoryOf(algorithm, metric),
  per: { algorithm: PIXELS },
});

/** A process's working memory on the paper's model, in images of one bit a pixel. */
const inBitImages = (data: Measurements, algorithm: string): Estimate =>
  data.estimate({ ...memoryOf(algorithm, 'working'), per: imageFact('pixels'), scale: 8 }, modelOf(1));

const savesMemory: Claim = {
  statement: 'The process saves memory',
  paperValue: 'under 1×',
  rule:
    'The paper promises less intermediate memory, and least with recomputed probabilities. On its model at the highest level, that variant ' +
    'allocates fewer bytes besides the tree itself than drawing pixels from recomputed probabilities and building.',
  unit: '× the working memory',
  judge(data) {
    const ratio = (algorithm: string, metric: string): Estimate =>
      data.estimate(memoryRatio(algorithm, metric), modelOf(1));
    const measured = ratio(RECOMPUTED, 'working');
    return {
      measured,
      verdict: within(measured, { max: 1 }),
      finding: `With recomputed probabilities the process allocates ${formatEstimate(measured, '×')} the working memory of drawing pixels, or ${formatEstimate(ratio(RECOMPUTED, 'allocated'), '×')} with the tree counted. With stored ones it allocates ${formatEstimate(ratio(STORED, 'working'), '×')} the working memory. The raster has a byte a pixel; the recomputing process takes ${formatEstimate(inBitImages(data, RECOMPUTED), '×')} the room of one with a bit a pixel.`,
    };
  },
  evidence(data) {
    const bytes = (algorithm: string): string =>
      formatEstimate(data.estimate(memoryOf(algorithm, 'working'), modelOf(1)));
    return `The process needs ${bytes(RECOMPUTED)} bytes for one tile’s probabilities and its choices, against ${bytes(PIXELS)} for the raster and the builder.`;
  },
};

export const BRANCHING_CLAIMS: readonly Claim[] = [sameDistribution, savesTime, savesMemory];

/** The fewest trees from which on the process is clearly the faster, if it is at the most. */
function whereTimeIsSaved(sharpness: number): (data: Measurements) => string {
  return (data) => {
    const speedUps = TREE_COUNTS.map((trees) => bestSpeedUp(data, seriesOf(sharpness, trees)));
    const from = TREE_COUNTS[speedUps.findLastIndex(({ low }) => low <= 1) + 1];
    const outcome = from
      ? `saves time from ${from} ${from === 1 ? 'tree' : 'trees'} on`
      : `shows no clear saving of time within ${MOST_TREES} trees`;
    return `At sharpness ${sharpness} the process ${outcome}. For ${MOST_TREES} it is ${formatEstimate(speedUps[speedUps.length - 1], '×')} as fast as drawing pixels and building.`;
  };
}

const SHARPEST = Math.max(...SHARPNESSES);

function whereMemoryIsSaved(data: Measurements): string {
  const share = (sharpness: number): string =>
    formatEstimate(data.estimate(memoryRatio(RECOMPUTED, 'allocated'), modelOf(sharpness)), '×');
  return `With the tree counted, recomputing takes ${share(1)} the bytes of drawing pixels and building on the paper’s model, and ${share(SHARPEST)} at sharpness ${SHARPEST}.`;
}

function whenStoringPays(data: Measurements): string {
  const inTrees = (sharpness: number): number =>
    Math.ceil(data.estimate({ ...memoryOf(STORED, 'working'), per: { metric: 'tree' } }, modelOf(sharpness)).value);
  return `Stored probabilities take less room than ${inTrees(1)} trees of the paper’s model, ${inTrees(SHARPEST)} trees at sharpness ${SHARPEST}, or ${Math.ceil(inBitImages(data, STORED).value)} images of one bit a pixel.`;
}

export const BRANCHING_FINDINGS: readonly ((data: Measurements) => string)[] = [
  ...SHARPNESSES.map(whereTimeIsSaved),
  whereMemoryIsSaved,
  whenStoringPays,
];
