// Other forms of the labelers in Unnikrishnan et al.: `-records` as published, and `-pyramid` with the rivals' builder.
// And the roped quadtree, which that paper names as a rival.

import type { Labeling } from '../../algorithms/core/labeling.ts';
import { buildLhqtFromPyramid } from '../../algorithms/lhqt/build.ts';
import { labelBySearch } from '../../algorithms/lhqt/properties.ts';
import { buildLhqtByRecords } from '../../algorithms/lhqt/records-rasquad.ts';
import { LhqtSearch } from '../../algorithms/lhqt/search.ts';
import { paintLhqt } from '../../algorithms/lhqt/tree.ts';
import {
  buildLinearRecords,
  labelLinearByAncestors,
  labelLinearRecords,
  linearRecordsGeometry,
  paintLinearRecords,
} from '../../algorithms/linear/records.ts';
import { paintPointerTree } from '../../algorithms/pointer/labeling.ts';
import { labelRopedTree, ropeEuler, ropePerimeter } from '../../algorithms/ropes/geometry.ts';
import { buildRopedTree } from '../../algorithms/ropes/ropes.ts';
import { labelRecordTree, paintRecordTree, recordGeometry } from '../../algorithms/samet-records/properties.ts';
import { buildRecordTree } from '../../algorithms/samet-records/records.ts';
import { buildTlhqtFromPyramid } from '../../algorithms/tlhqt/from-pyramid.ts';
import { buildLinkedTlhqt, labelLinkedTlhqt } from '../../algorithms/tlhqt/linked.ts';
import {
  buildTlhqtRecords,
  labelTlhqtRecords,
  type TlhqtRecords,
  tlhqtRecordsEuler,
  tlhqtRecordsPerimeter,
} from '../../algorithms/tlhqt/records.ts';
import { COLORS } from '../framework/palette.ts';
import { defineLabeler, type Labeler } from '../tasks/labeling.ts';
import { imageBytes, leafCount, lhqt, linear, tlhqt } from './labelers.ts';

// Each form has a darker or a greyer shade of its tuned form's colour. Records on the heap take 8 bytes a field.

export const tlhqtRecords: Labeler<'tlhqt-records'> = defineLabeler<TlhqtRecords, Labeling, 'tlhqt-records'>({
  id: 'tlhqt-records',
  title: 'TLHQT as published: built from linked lists, with its threads copied into arrays',
  color: '#002b66',
  memory: (size) => imageBytes(size) + 400 * size.blackLeaves,
  build: buildTlhqtRecords,
  label: labelTlhqtRecords,
  paint: paintLhqt,
  perimeter: tlhqtRecordsPerimeter,
  euler: tlhqtRecordsEuler,
  metrics: ({ links, peakListLength, candidates }) => ({
    s1: { value: peakListLength, unit: 'nodes' },
    s2: { value: candidates.peak, unit: 'nodes' },
    s2Facing: { value: candidates.facingPeak, unit: 'nodes' },
    seamEntries: { value: candidates.atSeams, unit: 'nodes' },
    threads: { value: links.length, unit: 'threads' },
  }),
});

export const tlhqtLinked: Labeler<'tlhqt-linked'> = defineLabeler({
  id: 'tlhqt-linked',
  title: 'TLHQT as published, with its threads left on the heap',
  color: '#117733',
  memory: tlhqtRecords.memory,
  build: buildLinkedTlhqt,
  label: labelLinkedTlhqt,
  paint: paintLhqt,
});

export const lhqtRecords: Labeler<'lhqt-records'> = defineLabeler({
  id: 'lhqt-records',
  title: 'LHQT as published: searches the whole array of each size, built from linked lists',
  color: '#7f9cc0',
  memory: (size) => imageBytes(size) + 100 * size.blackLeaves,
  build: buildLhqtByRecords,
  label: (tree) => labelBySearch(tree, LhqtSearch),
  paint: paintLhqt,
});

export const linearRecords: Labeler<'linear-records'> = defineLabeler({
  id: 'linear-records',
  title: 'Linear quadtree as published, with one search of the whole array for each neighbour',
  color: '#aa4499',
  memory: linear.memory,
  build: buildLinearRecords,
  label: labelLinearRecords,
  paint: paintLinearRecords,
  perimeter: (tree) => linearRecordsGeometry(tree, false).perimeter,
  geometry: (tree) => linearRecordsGeometry(tree, true),
});

export const linearAncestors: Labeler<'linear-ancestors'> = defineLabeler({
  id: 'linear-ancestors',
  title: 'Linear quadtree as published, with a search for the neighbour’s code and then for each ancestor’s',
  color: '#661155',
  memory: linear.memory,
  build: buildLinearRecords,
  label: labelLinearByAncestors,
  paint: paintLinearRecords,
});

export const pointerRecords: Labeler<'pointer-records'> = defineLabeler({
  id: 'pointer-records',
  title: 'Pointer quadtree as published: a father, four sons and a colour',
  color: '#8c5a00',
  // Four nodes for three leaves, each with 24 bytes in two trees and 4 for labeling.
  memory: (size) => imageBytes(size) + 70 * leafCount(size),
  build: buildRecordTree,
  label: labelRecordTree,
  paint: paintRecordTree,
  perimeter: (tree) => recordGeometry(tree, false).perimeter,
  geometry: (tree) => recordGeometry(tree, true),
});

export const ropedLabeler: Labeler<'ropes'> = defineLabeler({
  id: 'ropes',
  title: 'Roped quadtree: a stored link on each side of every node',
  color: COLORS.orange,
  memory: pointerRecords.memory,
  build: buildRopedTree,
  label: labelRopedTree,
  paint: paintPointerTree,
  perimeter: ropePerimeter,
  euler: ropeEuler,
});

export const tlhqtPyramid: Labeler<'tlhqt-pyramid'> = {
  ...tlhqt,
  id: 'tlhqt-pyramid',
  title: 'TLHQT, built from the pyramid as its rivals are',
  color: '#332288',
  build: buildTlhqtFromPyramid,
  metrics: undefined,
};

export const lhqtPyramid: Labeler<'lhqt-pyramid'> = {
  ...lhqt,
  id: 'lhqt-pyramid',
  title: 'LHQT, built from the pyramid as its rivals are',
  color: '#44aa99',
  build: buildLhqtFromPyramid,
  metrics: undefined,
};
