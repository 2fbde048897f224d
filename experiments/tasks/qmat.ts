// The task "find the skeleton, and get the quadtree back from it".

import { type Bitmap, createBitmap } from '../../algorithms/core/bitmap.ts';
import { NE, NORTH_WEST, NW } from '../../algorithms/core/vocabulary.ts';
import { buildPointerTree, type PointerTree, ROOT } from '../../algorithms/pointer/tree.ts';
import type { SkeletonBlock } from '../../algorithms/qmat/index.ts';
import type { Contender, Metrics, Operation, Task } from '../framework/task.ts';
import { forEachSearch, oracleSkeleton } from '../oracles/skeleton.ts';
import { boundMetrics, count, METRICS, nodesOf, spread } from './qmat-metrics.ts';

export interface SkeletonContender<Structure = unknown, Transform = unknown, Id extends string = string>
  extends Contender<Structure, Id> {
  readonly task: 'qmat';
  transform(structure: Structure): Transform;
  /** The skeleton in code order. A contender without this and `nodes` only reconstructs. */
  blocks?(transform: Transform): readonly SkeletonBlock[];
  /** The nodes of the QMAT, gray ones included. */
  nodes?(transform: Transform): number;
  /** Numbered as `buildPointerTree` numbers it. */
  reconstruct(transform: Transform): PointerTree;
  /** Measured in place of `reconstruct`: the same work, with the tree left in its own layout. Returns its nodes. */
  reconstructInPlace?(transform: Transform): number;
  /** Every black leaf with its DIST. */
  distances?(structure: Structure): readonly SkeletonBlock[];
  /** Seeks the eight neighbours of every node of the QMAT, and notes the links followed for each that exists. */
  search?(transform: Transform, note: (direction: number, visits: number) => void): void;
  /** Recorded with `reconstruct`. */
  facts?(structure: Structure, transform: Transform): Metrics;
}

type SkeletonOperation<Id extends string> = Operation<SkeletonContender, undefined, Id>;

const transforms = (
  contender: SkeletonContender,
): contender is SkeletonContender & Required<Pick<SkeletonContender, 'blocks' | 'nodes'>> =>
  contender.blocks !== undefined && contender.nodes !== undefined;

const FIELDS = ['x', 'y', 'side', 'square’s side (0 if infinite)'];

function skeletonAnswer(nodes: number, blocks: readonly SkeletonBlock[]): Int32Array {
  const answer = new Int32Array(FIELDS.length * blocks.length + 1);
  blocks.forEach(({ x, y, size, distance }, index) => {
    const at = FIELDS.length * index;
    answer[at] = x;
    answer[at + 1] = y;
    answer[at + 2] = size;
    answer[at + 3] = 2 * distance;
  });
  answer[answer.length - 1] = nodes;
  return answer;
}

const transform: SkeletonOperation<'transform'> = {
  id: 'transform',
  expected({ bitmap }) {
    const { qmatNodes, skeleton } = oracleSkeleton(bitmap);
    return skeletonAnswer(qmatNodes, skeleton);
  },
  explain: (_, expected, actual, index) => [
    index === expected.length - 1
      ? 'query:    the number of nodes in the QMAT, after the last skeleton block'
      : `query:    the ${FIELDS[index % FIELDS.length]} of skeleton block ` +
        `${Math.floor(index / FIELDS.length)}, in code order`,
    `expected: ${expected[index]}`,
    `actual:   ${actual[index]}`,
  ],
  prepare(contender, { bitmap }, built) {
    if (!transforms(contender)) return undefined;
    const structure = built();
    return {
      run: () => contender.nodes(contender.transform(structure)),
      check() {
        const qmat = contender.transform(structure);
        return {
          answer: skeletonAnswer(contender.nodes(qmat), contender.blocks(qmat)),
          checksum: contender.nodes(qmat),
        };
      },
      metrics() {
        const qmat = contender.transform(structure);
        return {
          quadtreeNodes: count(nodesOf(buildPointerTree(bitmap)), 'nodes'),
          qmatNodes: count(contender.nodes(qmat), 'nodes'),
          skeletonBlocks: count(contender.blocks(qmat).length, 'blocks'),
          ...(contender.distances && boundMetrics(contender.distances(structure), bitmap.width)),
        };
      },
    };
  },
};

function treeAnswer({ level, children, parents }: PointerTree): Int32Array {
  const answer = new Int32Array(children.length + parents.length + 1).fill(level, -1);
  answer.set(children);
  answer.set(parents, children.length);
  return answer;
}

const reconstruct: SkeletonOperation<'reconstruct'> = {
  id: 'reconstruct',
  expected: ({ bitmap }) => treeAnswer(buildPointerTree(bitmap)),
  prepare(contender, _, built) {
    const qmat = contender.transform(built());
    return {
      run: () => contender.reconstructInPlace?.(qmat) ?? nodesOf(contender.reconstruct(qmat)),
      check() {
        const tree = contender.reconstruct(qmat);
        return { answer: treeAnswer(tree), checksum: nodesOf(tree) };
      },
      metrics: () => contender.facts?.(built(), qmat) ?? {},
    };
  },
};

function nodesBelow({ children }: PointerTree, node: number): number {
  const below = (link: number): number =>
    link < 0 ? 1 : children.subarray(link, link + 4).reduce((sum, child) => sum + below(child), 1);
  return below(children[node]);
}

/** Section 5's QMAT has one white leaf in each of these quadrants. These are the nodes made there, and the root. */
const visits: SkeletonOperation<'visits'> = {
  ...reconstruct,
  id: 'visits',
  untimed: true,
  prepare(contender, subject, built) {
    if (!transforms(contender)) return undefined;
    const trial = reconstruct.prepare(contender, subject, built);
    const metrics = (): Metrics => {
      const tree = contender.reconstruct(contender.transform(built()));
      const towards = (quadrant: number): Metrics[string] =>
        count(1 + nodesBelow(tree, tree.children[ROOT] + quadrant), 'nodes');
      return { sideVisits: towards(NW), cornerVisits: towards(NE) };
    };
    return trial && { ...trial, metrics };
  },
};

/** Adds a search to the searches and visits across sides, or to those across corners. */
function tallySearch(totals: Int32Array, direction: number, visits: number): void {
  const at = direction < NORTH_WEST ? 0 : 2;
  totals[at]++;
  totals[at + 1] += visits;
}

/** For a complete tree alone. */
const search: SkeletonOperation<'search'> = {
  id: 'search',
  untimed: true,
  expected({ bitmap }) {
    const totals = new Int32Array(4);
    forEachSearch(bitmap.width, (direction, visits) => tallySearch(totals, direction, visits));
    return totals;
  },
  prepare(contender, _, built) {
    if (!contender.search) return undefined;
    const totals = new Int32Array(4);
    contender.search(contender.transform(built()), (direction, visits) => tallySearch(totals, direction, visits));
    const [sides, sideVisits, corners, cornerVisits] = totals;
    const metrics = {
      sideSearchMean: count(sideVisits / sides, 'nodes'),
      cornerSearchMean: count(cornerVisits / corners, 'nodes'),
      searchMean: count((sideVisits + cornerVisits) / (sides + corners), 'nodes'),
    };
    return { run: () => 0, check: () => ({ answer: totals, checksum: 0 }), metrics: () => (sides > 0 ? metrics : {}) };
  },
};

/** Every alignment with the blocks of 2×2 pixels twice, and several with larger ones. */
export const SHIFTS: readonly (readonly [x: number, y: number])[] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
  [2, 4],
  [3, 6],
  [6, 3],
  [7, 5],
];

/** The whole image on a white ground of twice its side, moved from the middle. */
export function shifted({ width, pixels }: Bitmap, right: number, down: number): Bitmap {
  const ground = createBitmap(2 * width);
  const [left, top] = [right, down].map((shift) => (width >> 1) + (shift % Math.max(1, width >> 1)));
  for (let y = 0; y < width; y++) {
    ground.pixels.set(pixels.subarray(y * width, (y + 1) * width), (top + y) * ground.width + left);
  }
  return ground;
}

const shift: SkeletonOperation<'shift'> = {
  id: 'shift',
  untimed: true,
  expected: ({ bitmap }) => Int32Array.from(SHIFTS, (offset) => oracleSkeleton(shifted(bitmap, ...offset)).qmatNodes),
  explain: (_, expected, actual, index) => [
    `query:    the number of nodes in the QMAT of the image shifted by (${SHIFTS[index].join(', ')})`,
    `expected: ${expected[index]}`,
    `actual:   ${actual[index]}`,
  ],
  prepare(contender, { bitmap, parameters }) {
    if (!transforms(contender)) return undefined;
    const qmatSizes = SHIFTS.map((offset) => {
      const structure = contender.build(shifted(bitmap, ...offset), parameters);
      const nodes = contender.nodes(contender.transform(structure));
      contender.dispose?.(structure);
      return nodes;
    });
    return {
      run: () => 0,
      check: () => ({ answer: Int32Array.from(qmatSizes), checksum: 0 }),
      metrics: () => ({
        ...spread(
          'quadtree',
          SHIFTS.map((offset) => nodesOf(buildPointerTree(shifted(bitmap, ...offset)))),
        ),
        ...spread('qmat', qmatSizes),
      }),
    };
  },
};

export const qmatTask: Task<SkeletonContender, undefined, 'transform' | 'reconstruct' | 'visits' | 'search' | 'shift'> =
  {
    id: 'qmat',
    requires: ['transform', 'reconstruct'],
    metrics: METRICS,
    operations: [transform, reconstruct, visits, search, shift],
  };
