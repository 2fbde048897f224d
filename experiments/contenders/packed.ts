// The packed quadtree, and the controls that take one ingredient of its speed away.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../algorithms/core/vocabulary.ts';
import { withScalarKernels } from '../../algorithms/packed/backend.ts';
import * as raster from '../../algorithms/packed/bit-raster.ts';
import {
  buildPacked,
  labelPacked,
  type PackedComponentStats,
  type PackedLabeling,
  type PackedTree,
  packedBackend,
  packedComponentStats,
  packedGeometry,
  packedLabelImage,
  paintPacked,
  reservePackedLabels,
} from '../../algorithms/packed/index.ts';
import { COLORS } from '../framework/palette.ts';
import type { ImageSize } from '../framework/task.ts';
import { defineLabeler, type Labeler, type LabelingContender } from '../tasks/labeling.ts';
import type { LabeledComponents } from '../tasks/labeling-answers.ts';

type FromPixels<Result> = (bitmap: Bitmap, connectivity: Connectivity, image: Int32Array) => Result;

/** Like OpenCV's matrix of labels, a structure's labeling is kept, so that the next one has its memory reserved. */
function reusing<Structure extends object, Labels>(
  label: (structure: Structure, connectivity: Connectivity, spent?: Labels) => Labels,
): (structure: Structure, connectivity: Connectivity) => Labels {
  const last = new WeakMap<Structure, Labels>();
  return (structure, connectivity) => {
    const labels = label(structure, connectivity, last.get(structure));
    last.set(structure, labels);
    return labels;
  };
}

function tabulated({
  count,
  labels,
  area,
  left,
  top,
  width,
  height,
  centroidX,
  centroidY,
}: PackedComponentStats): LabeledComponents {
  const row = (at: number) =>
    [area[at], left[at], top[at], width[at], height[at], centroidX[at], centroidY[at]] as const;
  return { count, labels, describe: (label) => row(label - 1) };
}

function fromPixels(
  reserve: (width: number, height: number) => Int32Array,
  labelImage: FromPixels<unknown>,
  componentStats: FromPixels<PackedComponentStats>,
): Pick<LabelingContender, 'fromPixels' | 'componentsFromPixels'> {
  return {
    fromPixels(bitmap, connectivity) {
      const image = reserve(bitmap.width, bitmap.height).fill(-1);
      return (): Int32Array => {
        labelImage(bitmap, connectivity, image);
        return image;
      };
    },
    componentsFromPixels(bitmap, connectivity) {
      const image = reserve(bitmap.width, bitmap.height).fill(-1);
      return (): LabeledComponents => tabulated(componentStats(bitmap, connectivity, image));
    },
  };
}

const ordinaryArray = (width: number, height: number): Int32Array => new Int32Array(width * height);

const scalar =
  <Given extends unknown[], Result>(work: (...given: Given) => Result) =>
  (...given: Given): Result =>
    withScalarKernels(() => work(...given));

/** The library falls back to TypeScript, whose times and counts must not be recorded under these names. */
async function withoutWebAssembly(): Promise<string | undefined> {
  const { reason } = packedBackend();
  return reason && `it would run in TypeScript, as packed-scalar does: ${reason}`;
}

/** A reserved label image is a WebAssembly memory of its own, and a limit on address space may allow only one. */
async function withoutReservedLabels(): Promise<string | undefined> {
  const { fallbacks } = packedBackend();
  reservePackedLabels(1, 1);
  const refused = packedBackend().fallbacks > fallbacks;
  return (
    (await withoutWebAssembly()) ?? (refused ? 'WebAssembly cannot get a second memory for its labels' : undefined)
  );
}

const COMMON = {
  connectivities: [4, 8],
  anyShape: true,
  // The pixels, a label image and its copy for checking, and a piece and a set for each pixel of a checkerboard.
  memory: ({ pixels }: ImageSize): number => 14 * pixels,
} as const;

export const packed: Labeler<'packed'> = defineLabeler<PackedTree, PackedLabeling, 'packed'>({
  ...COMMON,
  id: 'packed',
  title: 'Packed quadtree: uniform blocks, and mixed tiles of 32×32 bits',
  color: COLORS.vermilion,
  setUp: withoutReservedLabels,
  build: (bitmap) => buildPacked(bitmap),
  label: reusing(labelPacked),
  paint: paintPacked,
  geometry: packedGeometry,
  ...fromPixels(reservePackedLabels, packedLabelImage, packedComponentStats),
});

export const packedCopying: Labeler<'packed-copying'> = {
  ...packed,
  id: 'packed-copying',
  title: 'Packed quadtree, writing its labels to an ordinary Int32Array',
  color: '#661100',
  setUp: withoutWebAssembly,
  ...fromPixels(ordinaryArray, packedLabelImage, packedComponentStats),
};

export const packedScalar: Labeler<'packed-scalar'> = defineLabeler<PackedTree, PackedLabeling, 'packed-scalar'>({
  ...COMMON,
  id: 'packed-scalar',
  title: 'Control: packed in TypeScript, without WebAssembly or SIMD',
  color: '#777711',
  build: scalar((bitmap) => buildPacked(bitmap)),
  label: reusing(scalar(labelPacked)),
  paint: scalar(paintPacked),
  geometry: scalar(packedGeometry),
  ...fromPixels(ordinaryArray, scalar(packedLabelImage), scalar(packedComponentStats)),
});

export const bitRaster: Labeler<'bit-raster'> = defineLabeler<raster.BitRaster, raster.RasterLabeling, 'bit-raster'>({
  ...COMMON,
  id: 'bit-raster',
  title: 'Control: packed’s kernels on one bit a pixel, with no tree',
  color: '#221177',
  setUp: withoutReservedLabels,
  build: raster.buildBitRaster,
  label: reusing(raster.labelBitRaster),
  paint: raster.paintBitRaster,
  geometry: raster.bitRasterGeometry,
  ...fromPixels(reservePackedLabels, raster.bitRasterLabelImage, raster.bitRasterComponentStats),
});
