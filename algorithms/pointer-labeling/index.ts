export { pointerGeometry, pointerPerimeter } from './geometry.ts';
export { labelPointerTree, paintPointerTree } from './labeling.ts';
