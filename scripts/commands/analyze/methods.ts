// The labeling methods behind one interface, for images of any shape.

import { padToSquare } from '../../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import {
  labelPacked,
  type PackedLabeling,
  type PackedTree,
  packedGeometry,
  packedToBitmap,
} from '../../../algorithms/packed/index.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { paperLabelers } from '../../../experiments/contenders/labelers.ts';
import type { ImageSize } from '../../../experiments/framework/task.ts';
import type { LabelingContender } from '../../../experiments/tasks/labeling.ts';
import type { RowPainter } from './label-image.ts';
import { detailOf, labelingBytes } from './memory.ts';

export interface Image {
  readonly tree: PackedTree;
  /** Of the padded square. */
  readonly size: ImageSize;
}

export interface Components {
  readonly count: number;
  readonly perimeter: number;
  readonly euler: number;
  /** Of the image's own tree, if the method made one. */
  readonly labeling?: PackedLabeling;
  /** Otherwise its labels, from 1 to `count` in its own order. */
  readonly paintRow?: RowPainter;
}

export interface Method {
  readonly id: string;
  readonly connectivities: readonly Connectivity[];
  /** An upper estimate of the bytes needed, if labels are or are not to be painted. */
  memory(image: Image, painted: boolean): number;
  run(image: Image, connectivity: Connectivity): Components;
}

const packed: Method = {
  id: 'packed',
  connectivities: [4, 8],
  memory: ({ tree }) => labelingBytes(detailOf(tree)),
  run({ tree }, connectivity) {
    const geometry = packedGeometry(tree, connectivity);
    const labeling = labelPacked(tree, connectivity);
    return { count: labeling.count, ...geometry, labeling };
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
    memory: ({ size, tree }, painted) =>
      tree.width * tree.height + (labeler.memory?.(size) ?? 0) + (painted ? 4 * size.blackLeaves : 0),
    run({ tree, size }, connectivity) {
      const structure = labeler.build(padToSquare(packedToBitmap(tree)), {});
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
