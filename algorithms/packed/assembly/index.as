// The packed quadtree's inner loops in AssemblyScript. `npm run build:wasm` compiles them into ../wasm/.
// They allocate nothing: the caller lays its arrays out from `firstFreeByte()` and passes their addresses.

export { measureSeams, measureTiles } from './geometry';
export { labelRuns, numberRuns } from './label';
export { packBand } from './pack';
export { paintBand } from './paint';
export { useTree } from './tree';
export { useGrid, writeTree } from './writer';

export function firstFreeByte(): usize {
  return (__heap_base + 63) & ~63;
}
