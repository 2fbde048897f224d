// The labeling methods behind one interface, for images of any shape.

import { type Bitmap, padToSquare } from '../../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import { labelPacked, type PackedTree, packedGeometry, paintPacked } from '../../../algorithms/packed/index.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { paperLabelers } from '../../../experiments/contenders/labelers.ts';
import type { ImageSize } from '../../../experiments/framework/task.ts';
import type { LabelingContender } from '../../../experiments/tasks/labeling.ts';

export interface Image {
  readonly bitmap: Bitmap;
  readonly tree: PackedTree;
  /** Of the padded square. */
  readonly size: ImageSize;
}

export interface Components {
  readonly count: number;
  readonly perimeter: number;
  readonly euler: number;
  /** Fills `row` with the labels of row `y`, from 1 to `count` in the method's own order. */
  paintRow(y: number, row: Int32Array): void;
}

export interface Method {
  readonly id: string;
  readonly connectivities: readonly Connectivity[];
  /** An upper estimate of the bytes needed beyond the image, if labels are or are not to be painted. */
  memory(image: Image, painted: boolean): number;
  run(image: Image, connectivity: Connectivity): Components;
}

const packed: Method = {
  id: 'packed',
  connectivities: [4, 8],
  memory({ tree, bitmap, size }, painted) {
    // A leaf inside a tile spans at most 16 rows. Painting adds a table that renumbers the components.
    const runs = Math.min(Math.ceil(bitmap.width / 2) * bitmap.height, 16 * size.blackLeaves);
    return 3 * tree.rows.byteLength + (painted ? 8 : 4) * runs;
  },
  run({ tree }, connectivity) {
    const labeling = labelPacked(tree, connectivity);
    return {
      count: labeling.count,
      ...packedGeometry(tree, connectivity),
      paintRow: (y, row) => void paintPacked(tree, labeling, row, y),
    };
  },
};

function geometryOf(labeler: LabelingContender, structure: unknown, connectivity: Connectivity): [number, number] {
  const both = labeler.geometry?.(structure, connectivity);
  const perimeter = both?.perimeter ?? labeler.perimeter?.(structure);
  const euler = both?.euler ?? labeler.euler?.(structure, connectivity);
  if (perimeter === undefined || euler === undefined) throw new TypeError(`${labeler.id} has no geometry`);
  return [perimeter, euler];
}

/** White padding changes no component, perimeter or Euler number. These methods paint the whole square at once. */
function onPaddedSquare(labeler: LabelingContender): Method {
  return {
    id: labeler.id,
    connectivities: labeler.connectivities ?? [4],
    memory: ({ size }, painted) => (labeler.memory?.(size) ?? 0) + (painted ? 4 * size.blackLeaves : 0),
    run({ bitmap, size }, connectivity) {
      const structure = labeler.build(padToSquare(bitmap), {});
      const [perimeter, euler] = geometryOf(labeler, structure, connectivity);
      const labels = labeler.label(structure, connectivity);
      let square: Int32Array | undefined;
      const paintRow = (y: number, row: Int32Array): void => {
        if (!square) {
          square = new Int32Array(size.pixels);
          labeler.paint(structure, labels, square);
        }
        row.set(square.subarray(y << size.level, (y << size.level) + row.length));
      };
      return { count: labels.count, perimeter, euler, paintRow };
    },
  };
}

/** The first is the default. */
export const METHODS: readonly Method[] = [packed, ...paperLabelers.map(onPaddedSquare)];

export const idsOf = (methods: readonly Method[]): string => methods.map(({ id }) => id).join(', ');

export function chooseMethod(id: string, connectivity: Connectivity): Method {
  const method = METHODS.find((each) => each.id === id);
  if (!method) throw new InputError(`unknown method "${id}"; the methods are ${idsOf(METHODS)}`);
  if (method.connectivities.includes(connectivity)) return method;
  const able = METHODS.filter(({ connectivities }) => connectivities.includes(connectivity));
  throw new InputError(`the method ${id} has no ${connectivity}-connectivity; use --method ${idsOf(able)}`);
}
