// The backend in plain TypeScript.

import type { Bitmap } from '../../core/bitmap.ts';
import { columnsOf, type PackedComponentStats } from '../totals.ts';
import type { PackedTree } from '../tree.ts';
import { PackedBuilder } from './builder.ts';
import { totalPieces } from './components.ts';
import { measure } from './geometry.ts';
import { type LabeledPieces, labelPieces } from './label.ts';
import { paintPieces, paintRuns } from './paint.ts';
import { labelRuns } from './runs.ts';
import { findPieces } from './strips.ts';

function build({ width, height, pixels }: Bitmap): PackedTree {
  const builder = new PackedBuilder(width, height);
  builder.addRows(pixels);
  return builder.finish();
}

function labelAndPaint(tree: PackedTree, reach: number, image: Int32Array): LabeledPieces {
  const labeled = labelPieces(tree, reach, findPieces(tree, reach));
  paintPieces(tree, labeled, image);
  return labeled;
}

export const scalar = {
  build,
  label: labelRuns,
  geometry: measure,
  paint: paintRuns,
  reserveLabels: (width: number, height: number): Int32Array => new Int32Array(width * height),
  labelImage: (bitmap: Bitmap, reach: number, image: Int32Array): number =>
    labelAndPaint(build(bitmap), reach, image).count,
  componentStats(bitmap: Bitmap, reach: number, image: Int32Array): PackedComponentStats {
    const tree = build(bitmap);
    const labeled = labelAndPaint(tree, reach, image);
    return { count: labeled.count, labels: image, ...columnsOf(totalPieces(tree, labeled)) };
  },
};
