import { buildPyramid } from '../../algorithms/core/pyramid.ts';
import type { Side } from '../../algorithms/core/vocabulary.ts';
import {
  buildGroupedTree,
  groupedBlock,
  groupedLocate,
  groupedNeighbor,
  groupedSideLeaves,
} from '../../algorithms/grouped/index.ts';
import { buildMlq } from '../../algorithms/mlq/mlq.ts';
import { mlqBlock, mlqLocate, mlqNeighbor, mlqSideLeaves } from '../../algorithms/mlq/neighbors.ts';
import { pointerNeighbor, pointerSideLeaves } from '../../algorithms/pointer/neighbors.ts';
import { buildPointerTree, pointerBlock, pointerLocate } from '../../algorithms/pointer/tree.ts';
import { buildQtlcld, type Qtlcld, qtlcldOf } from '../../algorithms/qtlcld/build.ts';
import { type HashedQtlcld, hashedQtlcldNeighbor, hashedQtlcldOf } from '../../algorithms/qtlcld/hashed.ts';
import { qtlcldNeighbor, qtlcldSideLeaves } from '../../algorithms/qtlcld/neighbors.ts';
import { buildRopedTree, type RopedTree, ropeNeighbor, ropeSideLeaves } from '../../algorithms/ropes/ropes.ts';
import {
  buildRecordTree,
  recordBlock,
  recordLocate,
  recordNeighbor,
  recordSideLeaves,
} from '../../algorithms/samet-records/records.ts';
import { buildLeafList, leafListBlock } from '../../algorithms/schrack/leaf-list.ts';
import {
  buildLeafTable,
  leafTableLocate,
  schrackNeighbor,
  schrackSideLeaves,
} from '../../algorithms/schrack/leaf-table.ts';
import { leafListLocate, schrackSearchNeighbor, schrackSearchSideLeaves } from '../../algorithms/schrack/search.ts';
import { COLORS } from '../framework/palette.ts';
import type { ImageSize } from '../framework/task.ts';
import { defineNeighborFinder, emptyLoop, type NeighborContender } from '../tasks/neighbors.ts';
import type { ExpandingContender } from '../tasks/qtlcld-construction.ts';
import { MLQ_ENTRY } from './mlq.ts';

/** Peak bytes while building, of which the pyramid takes a third of a byte a pixel. */
function peak(perLeaf: number, perPixel = 0): (size: ImageSize) => number {
  return ({ pixels, blackLeaves, whiteLeaves }) =>
    perLeaf * (blackLeaves + whiteLeaves + 3) + (perPixel + 1 / 3) * pixels;
}

/** Finders without `corners` are only ever asked about sides. */
type SideQuery<Structure> = (structure: Structure, leaf: number, side: Side) => number;
const sidesOnly = <Structure>(query: SideQuery<Structure>): NeighborContender<Structure>['neighbor'] =>
  query as NeighborContender<Structure>['neighbor'];

export const sametRecords = defineNeighborFinder({
  id: 'samet-records',
  title: 'Samet as published: a father, four sons and a colour',
  color: COLORS.wine,
  corners: true,
  memory: peak(32),
  build: buildRecordTree,
  locate: recordLocate,
  neighbor: recordNeighbor,
  sideLeaves: recordSideLeaves,
  block: recordBlock,
});

export const samet = defineNeighborFinder({
  id: 'samet',
  title: 'Samet tuned: the same walk, with siblings side by side',
  color: COLORS.vermilion,
  corners: true,
  memory: peak(11),
  build: buildPointerTree,
  locate: pointerLocate,
  neighbor: pointerNeighbor,
  sideLeaves: pointerSideLeaves,
  block: pointerBlock,
});

export const schrack = defineNeighborFinder({
  id: 'schrack',
  title: 'Schrack: code addition, probing a table',
  color: COLORS.green,
  corners: true,
  memory: peak(5, 4),
  build: buildLeafTable,
  locate: leafTableLocate,
  neighbor: schrackNeighbor,
  sideLeaves: schrackSideLeaves,
  block: leafListBlock,
});

export const schrackSearch = defineNeighborFinder({
  id: 'schrack-search',
  title: 'Schrack: code addition, binary search',
  color: COLORS.sky,
  corners: true,
  memory: peak(5),
  build: buildLeafList,
  locate: leafListLocate,
  neighbor: schrackSearchNeighbor,
  sideLeaves: schrackSearchSideLeaves,
  block: leafListBlock,
});

export const qtlcld: ExpandingContender<Qtlcld, 'qtlcld'> = {
  ...defineNeighborFinder<Qtlcld, 'qtlcld'>({
    id: 'qtlcld',
    title: 'QTLCLD: level differences, one look-up',
    color: COLORS.blue,
    memory: peak(20, 4),
    build: buildQtlcld,
    locate: leafTableLocate,
    neighbor: sidesOnly(qtlcldNeighbor),
    sideLeaves: qtlcldSideLeaves,
    block: leafListBlock,
  }),
  expand: qtlcldOf,
};

export const qtlcldHash: ExpandingContender<HashedQtlcld, 'qtlcld-hash'> = {
  ...defineNeighborFinder<HashedQtlcld, 'qtlcld-hash'>({
    id: 'qtlcld-hash',
    title: 'QTLCLD with a hash table of codes',
    color: '#332288',
    memory: peak(52),
    build: (bitmap) => hashedQtlcldOf(buildPyramid(bitmap)),
    locate: leafListLocate,
    neighbor: sidesOnly(hashedQtlcldNeighbor),
    block: leafListBlock,
  }),
  expand: hashedQtlcldOf,
};

export const mlq = defineNeighborFinder({
  ...MLQ_ENTRY,
  corners: true,
  build: buildMlq,
  locate: mlqLocate,
  neighbor: mlqNeighbor,
  sideLeaves: mlqSideLeaves,
  block: mlqBlock,
});

export const ropes = defineNeighborFinder<RopedTree, 'ropes'>({
  id: 'ropes',
  title: 'Ropes: a stored link for each side',
  color: COLORS.orange,
  memory: peak(32),
  build: buildRopedTree,
  locate: pointerLocate,
  neighbor: sidesOnly(ropeNeighbor),
  sideLeaves: ropeSideLeaves,
  block: pointerBlock,
});

export const grouped = defineNeighborFinder({
  id: 'grouped',
  title: 'Grouped: a stored link for each side of four siblings',
  color: COLORS.black,
  corners: true,
  memory: peak(10),
  build: buildGroupedTree,
  locate: groupedLocate,
  neighbor: groupedNeighbor,
  sideLeaves: groupedSideLeaves,
  block: groupedBlock,
});

export const NEIGHBOR_FINDERS = [
  sametRecords,
  samet,
  schrack,
  schrackSearch,
  qtlcld,
  qtlcldHash,
  mlq,
  ropes,
  grouped,
  emptyLoop,
] as const;
