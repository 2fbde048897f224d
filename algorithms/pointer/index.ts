export type { Handles } from '../core/queries.ts';
export { pointerGeometry, pointerPerimeter } from './geometry.ts';
export { labelPointerTree, paintPointerTree } from './labeling.ts';
export { pointerNeighbor, pointerSideLeaves } from './neighbors.ts';
export {
  buildPointerTree,
  forEachPointerLeaf,
  type PointerTree,
  pointerBlock,
  pointerColor,
  pointerLocate,
  pointerTreeToBitmap,
} from './tree.ts';
