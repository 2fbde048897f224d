export { labelTlhqt, tlhqtEuler, tlhqtPerimeter } from './properties.ts';
export { buildTlhqt, buildTlhqtFromRows, type Tlhqt } from './tree.ts';
