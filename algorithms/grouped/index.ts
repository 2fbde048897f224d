export { buildGroupedTree } from './build.ts';
export { groupedNeighbor, groupedSideLeaves } from './neighbors.ts';
export { type GroupedTree, groupedBlock, groupedColor, groupedLocate } from './tree.ts';
