export { buildLeafSequence, type LeafSequence } from '../core/leaf-sequence.ts';
export { sametTamminenGeometry, sametTamminenPerimeter } from './geometry.ts';
export { labelSametTamminen, paintSametTamminen } from './labeling.ts';
