export { buildLhqt, buildLhqtFromRows } from './build.ts';
export { labelLhqt, lhqtGeometry, lhqtPerimeter } from './properties.ts';
export { type Lhqt, paintLhqt } from './tree.ts';
