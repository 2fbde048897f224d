// Random quadtrees from a branching process.

export { createBranchingProcess as build, sourceProbability } from './checked/index.ts';
