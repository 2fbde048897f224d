// Samet and Tamminen’s one pass over a sequence of leaves.

export {
  buildLeafSequence as build,
  labelSametTamminen as label,
  paintSametTamminen as paint,
  sametTamminenGeometry as geometry,
  sametTamminenPerimeter as perimeter,
} from './checked/index.ts';
