import {
  buildPacked,
  labelPacked,
  type PackedLabeling,
  type PackedTree,
  packedGeometry,
  packedLabelImage,
  paintPacked,
} from '../../algorithms/packed/index.ts';
import { COLORS } from '../framework/palette.ts';
import { defineLabeler, type Labeler } from '../tasks/labeling.ts';

/** Like OpenCV's matrix of labels, a tree's labeling is kept, so that the next one has its memory reserved. */
const lastLabelings = new WeakMap<PackedTree, PackedLabeling>();

export const packed: Labeler<'packed'> = defineLabeler({
  id: 'packed',
  title: 'Packed quadtree: uniform blocks, and mixed tiles of 32×32 bits',
  color: COLORS.vermilion,
  connectivities: [4, 8],
  // Its inner loops run in WebAssembly.
  countable: false,
  // The pixels, a label image and its copy for checking, and a label for each run of a checkerboard.
  memory: ({ pixels }) => 12 * pixels,
  build: (bitmap) => buildPacked(bitmap),
  label(tree, connectivity): PackedLabeling {
    const labeling = labelPacked(tree, connectivity, lastLabelings.get(tree));
    lastLabelings.set(tree, labeling);
    return labeling;
  },
  paint: paintPacked,
  geometry: packedGeometry,
  fromPixels(bitmap, connectivity) {
    const image = new Int32Array(bitmap.pixels.length).fill(-1);
    return (): Int32Array => packedLabelImage(bitmap, connectivity, image).labels;
  },
});
