// Which images a workload takes, and their pixels.

import { type Bitmap, enclosingLevel, MAX_LEVEL, padToSquare } from '../../../algorithms/core/bitmap.ts';
import type { Dataset, DatasetImage, PresetName } from '../../../datasets/dataset.ts';
import { InputError } from '../../../datasets/input-error.ts';
import type { CaseId } from '../../../results/format/rows.ts';
import { type Experiment, levelRange, type Workload } from '../../framework/experiment.ts';
import { refuseRepeats } from '../plugins/check.ts';

export interface CaseImage {
  readonly id: CaseId;
  readonly experiment: Experiment;
  readonly image: DatasetImage;
}

const OWN_IMAGES = 'images';

/** A whole image has one level, and joins the workloads of the nearest level that the experiment has. */
export function wholeLevels({ workloads }: Experiment, workload: Workload, preset: PresetName): number[] {
  const offered = workloads.flatMap(({ dataset, levels }) => (dataset === 'natural' ? levels[preset] : []));
  const nearest = (level: number): number =>
    offered.toSorted((a, b) => Math.abs(a - level) - Math.abs(b - level) || b - a)[0];
  return levelRange(0, MAX_LEVEL).filter((level) => workload.levels[preset].includes(nearest(level)));
}

/** A user's images may all be smaller than the levels. Unless those are `exact`, the highest that any has stands in. */
export async function imagesOf(
  dataset: Dataset,
  levels: readonly number[],
  { seed, preset, exact }: { seed: number; preset: PresetName; exact: boolean },
): Promise<DatasetImage[]> {
  if (levels.length === 0) return [];
  const imagesAt = (wanted: readonly number[]): Promise<DatasetImage[]> =>
    blame(`the dataset ${dataset.id}`, async () =>
      [...(await dataset.images({ levels: wanted, seed, preset }))].filter(({ level }) => wanted.includes(level)),
    );
  let images = await imagesAt(levels);
  if (!exact && dataset.id === OWN_IMAGES)
    for (let level = Math.min(...levels) - 1; level > 0 && images.length === 0; level--)
      images = await imagesAt([level]);
  refuseRepeats(
    `image of ${dataset.id}`,
    images.map(({ name, level }) => `${name} at level ${level}`),
  );
  return images;
}

/** The pixels of what `loadImage` gives. */
export const pixelsOf = ({ id, experiment, image: { size } }: CaseImage): number =>
  size && experiment.task.anyShape ? size.width * size.height : 4 ** id.level;

/** A whole image is padded here if its task needs a square, and else by the worker of each contender that does. */
export async function loadImage({ id, experiment, image }: CaseImage): Promise<Bitmap> {
  const name = `the image ${id.image} of ${id.dataset}`;
  const { width, height, pixels } = await blame(name, async () => ({ ...(await image.load()) }));
  const due = image.size ?? { width: 2 ** id.level, height: 2 ** id.level };
  if (
    width !== due.width ||
    height !== due.height ||
    !(pixels instanceof Uint8Array) ||
    pixels.length !== width * height
  ) {
    const cause = image.size ? 'its size' : `level ${id.level}`;
    throw new InputError(
      `${name} is ${width}×${height}, but ${cause} needs a Uint8Array of ${due.width}×${due.height} pixels`,
    );
  }
  const level = enclosingLevel(width, height);
  if (level !== id.level)
    throw new InputError(`${name} is ${width}×${height}, so its level is ${level}, not ${id.level}`);
  return experiment.task.anyShape ? { width, height, pixels } : padToSquare({ width, height, pixels });
}

async function blame<Value>(culprit: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${culprit} failed: ${String(error)}`);
  }
}
