export type { Handles } from '../core/queries.ts';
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
