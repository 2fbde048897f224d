// What users call: the structures' functions behind checks of their arguments. The harness times the functions
// themselves, so that the papers' counts hold the algorithms alone.

export { createBitmap } from '../../core/index.ts';
export { PackedBuilder, packedBackend, packedFromBytes, reservePackedLabels } from '../../packed/index.ts';
export * from './calls.ts';
export * from './queries.ts';
