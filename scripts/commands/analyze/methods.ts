// The labeling methods behind one interface, for images of any shape.

import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import { labelPacked, type PackedLabeling, type PackedTree, packedGeometry } from '../../../algorithms/packed/index.ts';
import type { ImageSize } from '../../../experiments/framework/task.ts';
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

export const PACKED: Method = {
  id: 'packed',
  connectivities: [4, 8],
  memory: ({ tree }) => labelingBytes(detailOf(tree)),
  run({ tree }, connectivity) {
    const geometry = packedGeometry(tree, connectivity);
    const labeling = labelPacked(tree, connectivity);
    return { count: labeling.count, ...geometry, labeling };
  },
};
