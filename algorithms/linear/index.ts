export { labelLinear, linearGeometry, linearPerimeter } from './properties.ts';
export { buildLinearQuadtree, type LinearQuadtree, paintLinear } from './tree.ts';
