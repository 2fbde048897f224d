export { packedFromBytes, packedToBytes } from './bytes.ts';
export { packedFillHoles, packedSieve } from './clean.ts';
export { type PackedOutline, packedOutlines } from './outlines.ts';
export { type PackedRegions, packedRegions } from './table.ts';
