// Images drawn by the branching process. Their parameters describe the model, and their pixels are one draw from it.

import { createBranchingProcess, type PixelProbability, sourceProbability } from '../algorithms/branching/index.ts';
import type { Bitmap } from '../algorithms/core/bitmap.ts';
import { pointerTreeToBitmap } from '../algorithms/pointer/tree.ts';
import type { Dataset, DatasetImage, PresetName } from './dataset.ts';
import { seededRandom } from './random.ts';

type Parameters = Readonly<Record<string, number>>;

/** As fractions of the side. A model with n sources has the first n. */
const SOURCE_PLACES = [
  [0.35, 0.4],
  [0.75, 0.25],
  [0.6, 0.8],
] as const;

/** Reads `sharpness`, `sources` and `manhattan`. Left out, they give the paper's model with one source. */
export function modelOf(level: number, { sharpness, sources = 1, manhattan }: Parameters): PixelProbability {
  const side = 1 << level;
  const places = SOURCE_PLACES.slice(0, sources).map(([x, y]) => ({
    x: Math.floor(x * side),
    y: Math.floor(y * side),
  }));
  return sourceProbability(level, places, { metric: manhattan ? 'manhattan' : 'euclidean', sharpness });
}

export function drawImage(level: number, parameters: Parameters): Bitmap {
  const process = createBranchingProcess(level, modelOf(level, parameters), {
    probabilities: level > 10 ? 'recomputed' : 'stored',
  });
  return pointerTreeToBitmap(process.draw(seededRandom(parameters.seed ?? 0, 'image', level)));
}

export const SHARPNESSES: readonly number[] = [1, 4, 16, 64];
export const TREE_COUNTS: readonly number[] = [1, 2, 4, 8, 32];

export const modelName = (sharpness: number): string => `sharpness-${sharpness}`;
export const seriesName = (sharpness: number, trees: number): string => `${modelName(sharpness)}-trees-${trees}`;

type Models = readonly (readonly [name: string, parameters: Parameters])[];

const oneSource = (sharpnesses: readonly number[]): Models =>
  sharpnesses.map((sharpness) => [modelName(sharpness), { sharpness }]);

const SEVERAL_KINDS: Models = [
  ['manhattan', { sharpness: 1, manhattan: 1 }],
  ['three-sources', { sharpness: 16, sources: 3 }],
];

function modelDataset<Id extends string>(
  id: Id,
  title: string,
  models: (preset: PresetName, level: number) => Models,
): Dataset<Id> {
  return {
    id,
    title,
    images: ({ levels, seed, preset }) =>
      levels.flatMap((level) =>
        models(preset, level).map(([name, model]): DatasetImage => {
          const parameters = { ...model, seed };
          return { name, level, parameters, load: () => drawImage(level, parameters) };
        }),
      ),
  };
}

/** For any experiment: from the paper's noisy model to a small, sharp spot. */
export const generated: Dataset<'generated'> = modelDataset(
  'generated',
  'Generated images: random pixels around sources of black, drawn by the branching process',
  (preset) => (preset === 'smoke' ? oneSource([1, 16]) : [...oneSource(SHARPNESSES), ...SEVERAL_KINDS]),
);

/** `trees` is the number of trees to draw from one model. */
export const generatedSeries: Dataset<'generated-series'> = modelDataset(
  'generated-series',
  'Series of generated trees: one Euclidean source, by sharpness and by the number of trees drawn',
  (preset) =>
    (preset === 'smoke' ? [1] : SHARPNESSES).flatMap((sharpness) =>
      (preset === 'smoke' ? [1, 32] : TREE_COUNTS).map(
        (trees) => [seriesName(sharpness, trees), { sharpness, trees }] as const,
      ),
    ),
);

const SAMPLE_PIXELS: Readonly<Record<PresetName, number>> = { smoke: 2 ** 15, quick: 2 ** 19, paper: 2 ** 21 };

/** As many `trees` as a statistical test needs. */
export const generatedSamples: Dataset<'generated-samples'> = modelDataset(
  'generated-samples',
  'Samples of generated trees: as many as a test needs, from models with sources of black',
  (preset, level) =>
    (preset === 'smoke' ? oneSource([1]) : [...oneSource([1, 4]), ...SEVERAL_KINDS]).map(([name, model]) => [
      name,
      { ...model, trees: Math.max(30, SAMPLE_PIXELS[preset] / 4 ** level) },
    ]),
);

/** The same dataset with only the named images, for a workload that needs no more. */
export function only<Id extends string>(dataset: Dataset<Id>, names: readonly string[]): Dataset<Id> {
  return {
    ...dataset,
    images: async (request) => (await dataset.images(request)).filter(({ name }) => names.includes(name)),
  };
}
