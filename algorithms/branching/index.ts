export {
  type BlackSource,
  type PixelProbability,
  type SourceMetric,
  type SourceOptions,
  sourceProbability,
} from './probability.ts';
export { type BranchingOptions, type BranchingProcess, createBranchingProcess } from './process.ts';
