// An image's components in reading order, whether they come from the tree or from runs of stored values.

import type { Labeling } from '../../../algorithms/core/labeling.ts';
import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import { labelPacked, type PackedLabeling, type PackedTree, paintPacked } from '../../../algorithms/packed/index.ts';
import { ownersOf } from '../../../algorithms/packed/regions/outlines.ts';
import type { Partition } from '../../../algorithms/packed/regions/partition.ts';
import { MOST_CORNERS, RING_BYTES_PER_CORNER, Rings } from '../../../algorithms/packed/regions/rings.ts';
import { type PackedRegions, TABLE_BYTES_PER_COMPONENT, tableOf } from '../../../algorithms/packed/regions/table.ts';
import { partitionOf } from '../../../algorithms/packed/regions/tree-partition.ts';
import { TILE_SIZE } from '../../../algorithms/packed/tree.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { imageOfRows, type LabelImage, RENAMING_BYTES_PER_COMPONENT, renameInReadingOrder } from './label-image.ts';
import { detailOf, labelingBytes } from './memory.ts';
import { tilePainter } from './paint-tiles.ts';
import type { Job } from './request.ts';
import type { ValueRuns } from './separate.ts';

export interface Regions {
  readonly labels: LabelImage;
  table(): PackedRegions;
  rings(): Rings;
  /** With --separate, each component's stored value as text. */
  valueAt?(index: number): string;
}

const FEWER = 'raise --min-area or --memory';

/** Four tables of the pieces, of which each has four corners or more, and a copy of the longest ring. */
const OUTLINE_BYTES_PER_CORNER = RING_BYTES_PER_CORNER + 5 + 8;

function regionsOf<Labels extends Labeling>(
  labels: LabelImage,
  labeling: Labels,
  partition: (labeling: Labels) => Partition,
  label: (connectivity: Connectivity) => Labels,
  { connectivity, budget }: Job,
): Regions {
  let table: PackedRegions | undefined;
  return {
    labels,
    table() {
      if (!table) budget.hold(`a table of ${labels.count} components`, TABLE_BYTES_PER_COMPONENT * labels.count, FEWER);
      table ??= tableOf(partition(labeling), connectivity);
      return table;
    },
    rings() {
      const pieces = connectivity === 4 ? labeling : label(4);
      const corners = partition(pieces).countCorners();
      if (corners > MOST_CORNERS) {
        throw new InputError(`the outlines have ${corners} points, and the limit is ${MOST_CORNERS}; raise --min-area`);
      }
      budget.require(`outlines of ${corners} points`, OUTLINE_BYTES_PER_CORNER * corners, FEWER);
      return new Rings(partition(pieces), corners, ownersOf(pieces, labeling));
    },
  };
}

function* rowsOfTree(tree: PackedTree, labeling: PackedLabeling): Generator<Int32Array> {
  const { width, height } = tree;
  const band = new Int32Array(width * Math.min(TILE_SIZE, height));
  for (let top = 0; top < height; top += TILE_SIZE) {
    const painted = paintPacked(tree, labeling, band.subarray(0, width * (height - top)), top);
    for (let start = 0; start < painted.length; start += width) yield painted.subarray(start, start + width);
  }
}

/** Renumbers `labeled`, if the tree has been labeled already. */
export function regionsOfTree(tree: PackedTree, job: Job, labeled?: PackedLabeling): Regions {
  const label = (connectivity: Connectivity): PackedLabeling => {
    job.budget.hold('--components', labelingBytes(detailOf(tree)));
    return labelPacked(tree, connectivity);
  };
  const labeling = labeled ?? label(job.connectivity);
  const { count } = labeling;
  job.budget.require(`numbering ${count} components`, RENAMING_BYTES_PER_COMPONENT * count, FEWER);
  renameInReadingOrder(partitionOf(tree, labeling), labeling.labels);
  const labels: LabelImage = {
    width: tree.width,
    height: tree.height,
    count,
    rows: () => rowsOfTree(tree, labeling),
    paintTile: tilePainter(tree, labeling),
  };
  return regionsOf(labels, labeling, (each) => partitionOf(tree, each), label, job);
}

/** The fewest digits that give the same number in single precision, such as 0.1 for 0.10000000149011612. */
function singleAsText(value: number): string {
  let digits = 1;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return `${Number(value.toPrecision(digits))}`;
}

export function regionsOfRuns(runs: ValueRuns, job: Job): Regions {
  const labeling = runs.label(job.connectivity);
  const labels = imageOfRows(runs.partition(labeling), (y, row) => runs.paintRow(labeling.labels, y, row));
  const values = runs.valuesOf(labeling);
  const asText = runs.image.scale.float === 32 ? singleAsText : String;
  const partition = (each: Labeling): Partition => runs.partition(each);
  return {
    ...regionsOf(labels, labeling, partition, (connectivity) => runs.label(connectivity), job),
    valueAt: (index) => asText(values[index]),
  };
}
