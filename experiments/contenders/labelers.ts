// The five labelers of Table V in Unnikrishnan et al., tuned. labelers-variants.ts has their other forms.

import type { Labeling } from '../../algorithms/core/labeling.ts';
import { buildLhqt, labelLhqt, lhqtGeometry, lhqtPerimeter, paintLhqt } from '../../algorithms/lhqt/index.ts';
import {
  buildLinearQuadtree,
  labelLinear,
  linearGeometry,
  linearPerimeter,
  paintLinear,
} from '../../algorithms/linear/index.ts';
import {
  labelPointerTree,
  paintPointerTree,
  pointerGeometry,
  pointerPerimeter,
} from '../../algorithms/pointer/index.ts';
import { buildPointerTree } from '../../algorithms/pointer/tree.ts';
import {
  buildLeafSequence,
  labelSametTamminen,
  paintSametTamminen,
  sametTamminenGeometry,
  sametTamminenPerimeter,
} from '../../algorithms/samet-tamminen/index.ts';
import { buildTlhqt, labelTlhqt, type Tlhqt, tlhqtEuler, tlhqtPerimeter } from '../../algorithms/tlhqt/index.ts';
import { COLORS } from '../framework/palette.ts';
import type { ImageSize } from '../framework/task.ts';
import { defineLabeler, type Labeler } from '../tasks/labeling.ts';

/** The bitmap, its pyramid, and a label image with its normalised copy. */
export const imageBytes = ({ pixels }: ImageSize): number => 10 * pixels;
export const leafCount = ({ blackLeaves, whiteLeaves }: ImageSize): number => blackLeaves + whiteLeaves;

// Section V's accounting: a word for each code and each thread, and six for each node of a pointer tree.
const RECORD_FIELDS = 6;

export const tlhqt: Labeler<'tlhqt'> = defineLabeler<Tlhqt, Labeling, 'tlhqt'>({
  id: 'tlhqt',
  title: 'Threaded linear hierarchical quadtree: follows stored threads',
  color: COLORS.blue,
  // RASQUAD writes 28 bytes a node, and its outgrown copies hold at most twice that.
  // Two finished trees of at most 20 may be alive.
  memory: (size) => imageBytes(size) + (3 * 28 + 2 * 20 + 8) * size.blackLeaves,
  build: buildTlhqt,
  label: labelTlhqt,
  paint: paintLhqt,
  perimeter: tlhqtPerimeter,
  euler: tlhqtEuler,
  metrics: ({ codes, threads, peakListLength, peakCandidates }) => ({
    s1: { value: peakListLength, unit: 'nodes' },
    s2: { value: peakCandidates, unit: 'nodes' },
    threads: { value: threads.length, unit: 'threads' },
    words: { value: codes.length + threads.length, unit: 'words' },
  }),
});

export const lhqt: Labeler<'lhqt'> = defineLabeler({
  id: 'lhqt',
  title: 'Linear hierarchical quadtree: searches a sorted array for each size, bottom-up',
  color: COLORS.sky,
  memory: (size) => imageBytes(size) + (3 * 12 + 2 * 4 + 4) * size.blackLeaves,
  build: buildLhqt,
  label: labelLhqt,
  paint: paintLhqt,
  perimeter: lhqtPerimeter,
  geometry: lhqtGeometry,
  metrics: ({ peakListLength }) => ({ s1: { value: peakListLength, unit: 'nodes' } }),
});

export const sametTamminen: Labeler<'samet-tamminen'> = defineLabeler({
  id: 'samet-tamminen',
  title: 'Samet and Tamminen: one pass over the leaves with an active border',
  color: COLORS.green,
  memory: (size) => imageBytes(size) + 2 * leafCount(size) + 4 * size.blackLeaves,
  build: buildLeafSequence,
  label: labelSametTamminen,
  paint: paintSametTamminen,
  perimeter: sametTamminenPerimeter,
  geometry: sametTamminenGeometry,
});

export const linear: Labeler<'linear'> = defineLabeler({
  id: 'linear',
  title: 'Linear quadtree: binary search in one sorted array of black codes',
  color: COLORS.pink,
  memory: (size) => imageBytes(size) + leafCount(size) + (2 * 5 + 4) * size.blackLeaves,
  build: buildLinearQuadtree,
  label: labelLinear,
  paint: paintLinear,
  perimeter: linearPerimeter,
  geometry: linearGeometry,
});

export const pointer: Labeler<'pointer'> = defineLabeler({
  id: 'pointer',
  title: 'Pointer quadtree: neighbours through the common ancestor',
  color: COLORS.orange,
  // Four nodes for three leaves, each with 8 bytes in two trees and 8 for labeling.
  memory: (size) => imageBytes(size) + 32 * leafCount(size),
  build: buildPointerTree,
  label: labelPointerTree,
  paint: paintPointerTree,
  perimeter: pointerPerimeter,
  geometry: pointerGeometry,
  // Three handles beside the root are unused.
  metrics: ({ children }) => ({ words: { value: RECORD_FIELDS * (children.length - 3), unit: 'words' } }),
});

export type PaperLabelerId = 'tlhqt' | 'lhqt' | 'samet-tamminen' | 'linear' | 'pointer';

export const paperLabelers: readonly Labeler<PaperLabelerId>[] = [tlhqt, lhqt, sametTamminen, linear, pointer];
