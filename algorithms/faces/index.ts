// One regular face for each structure: the same verbs wherever the job is the same. Each member is one of the flat
// exports of checked/ under another name, so it has that one's contract,
// and a bundler drops the faces that are not used.

/** Random quadtrees from a branching process. */
export * as branching from './branching.ts';
/** The grouped quadtree: the quickest neighbours. */
export * as grouped from './grouped.ts';
/** The linear hierarchical quadtree. */
export * as lhqt from './lhqt.ts';
/** The linear quadtree of black leaves. */
export * as linear from './linear.ts';
/** The modified linear quadtree. */
export * as mlq from './mlq.ts';
/** The packed quadtree: components, geometry and set operations on images of any shape. */
export * as packed from './packed.ts';
/** The pointer quadtree, with Samet’s walk to a neighbour. */
export * as pointer from './pointer.ts';
/** Distances, the skeleton and the quadtree medial axis transform of a pointer quadtree. */
export * as qmat from './qmat.ts';
/** The quadtree with location codes and level differences. */
export * as qtlcld from './qtlcld.ts';
/** A pointer quadtree with a link to the neighbour on each side. */
export * as ropes from './ropes.ts';
/** Samet and Tamminen’s one pass over a sequence of leaves. */
export * as sametTamminen from './samet-tamminen.ts';
/** Schrack’s neighbours on a table of location codes. */
export * as schrack from './schrack.ts';
/** Schrack’s neighbours by binary search in a list of leaves. */
export * as schrackSearch from './schrack-search.ts';
/** The threaded linear hierarchical quadtree. */
export * as tlhqt from './tlhqt.ts';
