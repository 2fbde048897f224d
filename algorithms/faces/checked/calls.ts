// The public form of each function whose work outweighs a check: the structure's own, and the kinds of its arguments.
// A bundler drops the calls that are marked as pure, and with them the structures that are not used.

import * as branching from '../../branching/index.ts';
import * as core from '../../core/index.ts';
import * as grouped from '../../grouped/index.ts';
import * as lhqt from '../../lhqt/index.ts';
import * as linear from '../../linear/index.ts';
import * as mlq from '../../mlq/index.ts';
import * as packed from '../../packed/index.ts';
import * as pointer from '../../pointer/index.ts';
import * as qmat from '../../qmat/index.ts';
import * as qtlcld from '../../qtlcld/index.ts';
import * as ropes from '../../ropes/index.ts';
import * as sametTamminen from '../../samet-tamminen/index.ts';
import * as schrack from '../../schrack/index.ts';
import * as tlhqt from '../../tlhqt/index.ts';
import { checked } from './arguments.ts';
import { tying } from './labelings.ts';

export const bitmapFromArray: typeof core.bitmapFromArray = /* @__PURE__ */ checked(
  core.bitmapFromArray,
  'pixelArray',
  'options',
);
export const bitmapFromText: typeof core.bitmapFromText = /* @__PURE__ */ checked(core.bitmapFromText, 'strings');
export const bitmapToText: typeof core.bitmapToText = /* @__PURE__ */ checked(core.bitmapToText, 'bitmap');
export const padToSquare: typeof core.padToSquare = /* @__PURE__ */ checked(core.padToSquare, 'bitmap');

export const createBranchingProcess: typeof branching.createBranchingProcess = /* @__PURE__ */ checked(
  branching.createBranchingProcess,
  'any',
  'function',
  'options',
);
export const sourceProbability: typeof branching.sourceProbability = /* @__PURE__ */ checked(
  branching.sourceProbability,
  'any',
  'points',
  'options',
);

export const buildGroupedTree: typeof grouped.buildGroupedTree = /* @__PURE__ */ checked(
  grouped.buildGroupedTree,
  'bitmap',
);

export const buildLhqt: typeof lhqt.buildLhqt = /* @__PURE__ */ checked(lhqt.buildLhqt, 'bitmap');
export const buildLhqtFromRows: typeof lhqt.buildLhqtFromRows = /* @__PURE__ */ checked(
  lhqt.buildLhqtFromRows,
  'any',
  'rows',
);
export const labelLhqt: typeof lhqt.labelLhqt = /* @__PURE__ */ checked(
  /* @__PURE__ */ tying(lhqt.labelLhqt, 'lhqt'),
  'lhqt',
  'fourConnected',
);
export const lhqtGeometry: typeof lhqt.lhqtGeometry = /* @__PURE__ */ checked(
  lhqt.lhqtGeometry,
  'lhqt',
  'fourConnected',
);
export const lhqtPerimeter: typeof lhqt.lhqtPerimeter = /* @__PURE__ */ checked(lhqt.lhqtPerimeter, 'lhqt');
export const paintLhqt: typeof lhqt.paintLhqt = /* @__PURE__ */ checked(lhqt.paintLhqt, 'lhqt', 'labeling');

export const buildLinearQuadtree: typeof linear.buildLinearQuadtree = /* @__PURE__ */ checked(
  linear.buildLinearQuadtree,
  'bitmap',
);
export const labelLinear: typeof linear.labelLinear = /* @__PURE__ */ checked(
  /* @__PURE__ */ tying(linear.labelLinear, 'linear'),
  'linear',
  'fourConnected',
);
export const linearGeometry: typeof linear.linearGeometry = /* @__PURE__ */ checked(
  linear.linearGeometry,
  'linear',
  'fourConnected',
);
export const linearPerimeter: typeof linear.linearPerimeter = /* @__PURE__ */ checked(linear.linearPerimeter, 'linear');
export const paintLinear: typeof linear.paintLinear = /* @__PURE__ */ checked(linear.paintLinear, 'linear', 'labeling');

export const buildMlq: typeof mlq.buildMlq = /* @__PURE__ */ checked(mlq.buildMlq, 'bitmap');
export const mlqComplement: typeof mlq.mlqComplement = /* @__PURE__ */ checked(mlq.mlqComplement, 'mlq');
export const mlqDifference: typeof mlq.mlqDifference = /* @__PURE__ */ checked(mlq.mlqDifference, 'mlq', 'mlq');
export const mlqFromBits: typeof mlq.mlqFromBits = /* @__PURE__ */ checked(mlq.mlqFromBits, 'mlqBits');
export const mlqFromGargantini: typeof mlq.mlqFromGargantini = /* @__PURE__ */ checked(
  mlq.mlqFromGargantini,
  'any',
  'strings',
);
export const mlqFromPairs: typeof mlq.mlqFromPairs = /* @__PURE__ */ checked(mlq.mlqFromPairs, 'any', 'pairs');
export const mlqIntersection: typeof mlq.mlqIntersection = /* @__PURE__ */ checked(mlq.mlqIntersection, 'mlq', 'mlq');
export const mlqToBitmap: typeof mlq.mlqToBitmap = /* @__PURE__ */ checked(mlq.mlqToBitmap, 'mlq');
export const mlqToBits: typeof mlq.mlqToBits = /* @__PURE__ */ checked(mlq.mlqToBits, 'mlq');
export const mlqToGargantini: typeof mlq.mlqToGargantini = /* @__PURE__ */ checked(mlq.mlqToGargantini, 'mlq');
export const mlqToGargantiniBits: typeof mlq.mlqToGargantiniBits = /* @__PURE__ */ checked(
  mlq.mlqToGargantiniBits,
  'mlq',
);
export const mlqToPairs: typeof mlq.mlqToPairs = /* @__PURE__ */ checked(mlq.mlqToPairs, 'mlq');
export const mlqUnion: typeof mlq.mlqUnion = /* @__PURE__ */ checked(mlq.mlqUnion, 'mlq', 'mlq');

export const buildPacked: typeof packed.buildPacked = /* @__PURE__ */ checked(packed.buildPacked, 'bitmap');
export const forEachPackedLeaf: typeof packed.forEachPackedLeaf = /* @__PURE__ */ checked(
  packed.forEachPackedLeaf,
  'packed',
  'function',
);
export const labelPacked: typeof packed.labelPacked = /* @__PURE__ */ checked(
  /* @__PURE__ */ tying(packed.labelPacked, 'packed'),
  'packed',
  'any',
  'spent',
);
export const packedArea: typeof packed.packedArea = /* @__PURE__ */ checked(packed.packedArea, 'packed');
export const packedComplement: typeof packed.packedComplement = /* @__PURE__ */ checked(
  packed.packedComplement,
  'packed',
);
export const packedComponents: typeof packed.packedComponents = /* @__PURE__ */ checked(
  packed.packedComponents,
  'packed',
  'labeling',
  'number',
  'number',
);
export const packedComponentStats: typeof packed.packedComponentStats = /* @__PURE__ */ checked(
  packed.packedComponentStats,
  'bitmap',
);
export const packedDifference: typeof packed.packedDifference = /* @__PURE__ */ checked(
  packed.packedDifference,
  'packed',
  'packed',
);
export const packedEuler: typeof packed.packedEuler = /* @__PURE__ */ checked(packed.packedEuler, 'packed');
export const packedFillHoles: typeof packed.packedFillHoles = /* @__PURE__ */ checked(packed.packedFillHoles, 'packed');
export const packedGeometry: typeof packed.packedGeometry = /* @__PURE__ */ checked(packed.packedGeometry, 'packed');
export const packedIntersection: typeof packed.packedIntersection = /* @__PURE__ */ checked(
  packed.packedIntersection,
  'packed',
  'packed',
);
export const packedLabelImage: typeof packed.packedLabelImage = /* @__PURE__ */ checked(
  packed.packedLabelImage,
  'bitmap',
);
export const packedLeafCounts: typeof packed.packedLeafCounts = /* @__PURE__ */ checked(
  packed.packedLeafCounts,
  'packed',
);
export const packedOutlines: typeof packed.packedOutlines = /* @__PURE__ */ checked(packed.packedOutlines, 'packed');
export const packedPerimeter: typeof packed.packedPerimeter = /* @__PURE__ */ checked(packed.packedPerimeter, 'packed');
export const packedRegions: typeof packed.packedRegions = /* @__PURE__ */ checked(packed.packedRegions, 'packed');
export const packedSieve: typeof packed.packedSieve = /* @__PURE__ */ checked(packed.packedSieve, 'packed', 'number');
export const packedToBitmap: typeof packed.packedToBitmap = /* @__PURE__ */ checked(packed.packedToBitmap, 'packed');
export const packedToBytes: typeof packed.packedToBytes = /* @__PURE__ */ checked(packed.packedToBytes, 'packed');
export const packedUnion: typeof packed.packedUnion = /* @__PURE__ */ checked(packed.packedUnion, 'packed', 'packed');
export const paintPacked: typeof packed.paintPacked = /* @__PURE__ */ checked(
  packed.paintPacked,
  'packed',
  'labeling',
  'any',
  'number',
);

export const buildPointerTree: typeof pointer.buildPointerTree = /* @__PURE__ */ checked(
  pointer.buildPointerTree,
  'bitmap',
);
export const forEachPointerLeaf: typeof pointer.forEachPointerLeaf = /* @__PURE__ */ checked(
  pointer.forEachPointerLeaf,
  'pointer',
  'function',
);
export const labelPointerTree: typeof pointer.labelPointerTree = /* @__PURE__ */ checked(
  /* @__PURE__ */ tying(pointer.labelPointerTree, 'pointer'),
  'pointer',
  'fourConnected',
);
export const paintPointerTree: typeof pointer.paintPointerTree = /* @__PURE__ */ checked(
  pointer.paintPointerTree,
  'pointer',
  'labeling',
);
export const pointerGeometry: typeof pointer.pointerGeometry = /* @__PURE__ */ checked(
  pointer.pointerGeometry,
  'pointer',
  'fourConnected',
);
export const pointerPerimeter: typeof pointer.pointerPerimeter = /* @__PURE__ */ checked(
  pointer.pointerPerimeter,
  'pointer',
);
export const pointerTreeToBitmap: typeof pointer.pointerTreeToBitmap = /* @__PURE__ */ checked(
  pointer.pointerTreeToBitmap,
  'pointer',
);

export const buildQmat: typeof qmat.buildQmat = /* @__PURE__ */ checked(qmat.buildQmat, 'pointer');
export const qmatBlocks: typeof qmat.qmatBlocks = /* @__PURE__ */ checked(qmat.qmatBlocks, 'qmat');
export const qmatToQuadtree: typeof qmat.qmatToQuadtree = /* @__PURE__ */ checked(qmat.qmatToQuadtree, 'qmat');
export const quadtreeDistances: typeof qmat.quadtreeDistances = /* @__PURE__ */ checked(
  qmat.quadtreeDistances,
  'pointer',
);
export const quadtreeSkeleton: typeof qmat.quadtreeSkeleton = /* @__PURE__ */ checked(qmat.quadtreeSkeleton, 'pointer');
export const quadtreeSkeletonSize: typeof qmat.quadtreeSkeletonSize = /* @__PURE__ */ checked(
  qmat.quadtreeSkeletonSize,
  'pointer',
);

export const buildQtlcld: typeof qtlcld.buildQtlcld = /* @__PURE__ */ checked(qtlcld.buildQtlcld, 'bitmap');

export const buildRopedTree: typeof ropes.buildRopedTree = /* @__PURE__ */ checked(ropes.buildRopedTree, 'bitmap');

export const buildLeafSequence: typeof sametTamminen.buildLeafSequence = /* @__PURE__ */ checked(
  sametTamminen.buildLeafSequence,
  'bitmap',
);
export const labelSametTamminen: typeof sametTamminen.labelSametTamminen = /* @__PURE__ */ checked(
  /* @__PURE__ */ tying(sametTamminen.labelSametTamminen, 'leafSequence'),
  'leafSequence',
  'fourConnected',
);
export const paintSametTamminen: typeof sametTamminen.paintSametTamminen = /* @__PURE__ */ checked(
  sametTamminen.paintSametTamminen,
  'leafSequence',
  'labeling',
);
export const sametTamminenGeometry: typeof sametTamminen.sametTamminenGeometry = /* @__PURE__ */ checked(
  sametTamminen.sametTamminenGeometry,
  'leafSequence',
  'fourConnected',
);
export const sametTamminenPerimeter: typeof sametTamminen.sametTamminenPerimeter = /* @__PURE__ */ checked(
  sametTamminen.sametTamminenPerimeter,
  'leafSequence',
);

export const buildLeafList: typeof schrack.buildLeafList = /* @__PURE__ */ checked(schrack.buildLeafList, 'bitmap');
export const buildLeafTable: typeof schrack.buildLeafTable = /* @__PURE__ */ checked(schrack.buildLeafTable, 'bitmap');

export const buildTlhqt: typeof tlhqt.buildTlhqt = /* @__PURE__ */ checked(tlhqt.buildTlhqt, 'bitmap');
export const buildTlhqtFromRows: typeof tlhqt.buildTlhqtFromRows = /* @__PURE__ */ checked(
  tlhqt.buildTlhqtFromRows,
  'any',
  'rows',
);
export const labelTlhqt: typeof tlhqt.labelTlhqt = /* @__PURE__ */ checked(
  /* @__PURE__ */ tying(tlhqt.labelTlhqt, 'lhqt'),
  'tlhqt',
  'fourConnected',
);
export const tlhqtEuler: typeof tlhqt.tlhqtEuler = /* @__PURE__ */ checked(tlhqt.tlhqtEuler, 'tlhqt', 'fourConnected');
export const tlhqtPerimeter: typeof tlhqt.tlhqtPerimeter = /* @__PURE__ */ checked(tlhqt.tlhqtPerimeter, 'tlhqt');
