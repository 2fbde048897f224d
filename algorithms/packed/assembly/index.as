// The packed quadtree's inner loops in AssemblyScript. `npm run build:wasm` compiles them into ../wasm/.
// They allocate nothing: the caller lays its arrays out from `firstFreeByte()` and passes their addresses.

export { totalBand } from './components';
export { measureGrid, measureSeams, measureTiles } from './geometry';
export { spreadBlocks, useGrid } from './grid';
export { joinBatch, numberPieces, startSets } from './label';
export { packBand, siftBand } from './pack';
export { paintBand } from './paint-runs';
export { paintStrips } from './paint-strips';
export { indexCells } from './raster';
export { labelRuns, numberRuns } from './runs';
export { joinGrid, joinSeams } from './seam-joiner';
export { findPieces, placePieces } from './strips';
export { useTree } from './tree';
export { writeTree } from './writer';

export function firstFreeByte(): usize {
  return (__heap_base + 63) & ~63;
}
