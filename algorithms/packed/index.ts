export { type PackedBackend, packedBackend } from './backend.ts';
export { buildPacked } from './build.ts';
export { type PackedComponent, packedComponents } from './components.ts';
export { packedArea, packedEuler, packedGeometry, packedPerimeter } from './geometry.ts';
export { labelPacked, packedLabelAt } from './label.ts';
export { packedComponentStats, packedLabelImage, reservePackedLabels } from './label-image.ts';
export type { PackedLabeling } from './labeling.ts';
export { forEachPackedLeaf, packedLeafCounts } from './leaves.ts';
export { packedToBitmap, paintPacked } from './paint.ts';
export {
  type PackedOutline,
  type PackedRegions,
  packedFillHoles,
  packedFromBytes,
  packedOutlines,
  packedRegions,
  packedSieve,
  packedToBytes,
} from './regions/index.ts';
export { PackedBuilder } from './scalar/builder.ts';
export { packedComplement, packedDifference, packedIntersection, packedUnion } from './sets.ts';
export type { PackedComponentStats } from './totals.ts';
export { type PackedTree, packedPixel } from './tree.ts';
