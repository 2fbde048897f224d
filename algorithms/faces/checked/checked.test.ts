import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import * as library from '../../index.ts';

const { bitmapFromText, EAST, NONE } = library;
const faces = { ...library };

// Two images with the same numbers of nodes, tiles and runs, of which one is connected and one is not.
const bitmap = bitmapFromText(['#...', '#...', '....', '....']);
const lookalike = bitmapFromText(['#...', '.#..', '....', '....']);
const viaJson = (value: unknown) => JSON.parse(JSON.stringify(value));

const BUILT = 'packed grouped pointer ropes schrack schrackSearch qtlcld mlq tlhqt lhqt linear sametTamminen'.split(
  ' ',
);
const trees = Object.fromEntries(BUILT.map((face) => [face, faces[face].build(bitmap)]));
trees.qmat = library.qmat.build(trees.pointer);
const EXTENDED_BY: Record<string, string[]> = {
  pointer: ['ropes', 'qmat'],
  schrackSearch: ['schrack', 'qtlcld'],
  schrack: ['qtlcld'],
  lhqt: ['tlhqt'],
};

const NO_OBJECTS = [null, 7, '8', true];
const NO_NUMBERS = [null, '1', 1n, Number.NaN, {}, [1]];
const NO_INTEGERS = [...NO_NUMBERS, 0.5, 10.5, -1, 2 ** 32, Number.POSITIVE_INFINITY];
const required = (good: unknown, wrong: unknown[]) => ({ good, wrong: [undefined, ...wrong] });

function treeOf(name: string) {
  const others = Object.keys(trees).filter((other) => other !== name && !EXTENDED_BY[name]?.includes(other));
  const wrong = [...NO_OBJECTS, {}, [], bitmap, viaJson(trees[name]), ...others.map((other) => trees[other])];
  return required(trees[name], wrong);
}

/** For each kind of argument, a right value and the wrong ones. */
const KINDS: Record<string, (face: string) => { good: unknown; wrong: unknown[] }> = {
  tree: (face) => treeOf(face),
  // The pointer quadtree's own functions serve these too.
  pointerTree: () => treeOf('pointer'),
  list: () => treeOf('schrackSearch'),
  table: () => treeOf('schrack'),
  lhqtTree: () => treeOf('lhqt'),
  labeling(face) {
    const good = faces[face].label(trees[face]);
    const others = faces[face].label(faces[face].build(lookalike));
    const ofOtherStructure = face === 'linear' ? library.lhqt.label(trees.lhqt) : library.linear.label(trees.linear);
    const image = library.packed.labelImage(bitmap);
    const labelings = [others, structuredClone(others), ofOtherStructure, image, viaJson(good), good.labels];
    return required(good, [...NO_OBJECTS, {}, trees[face], ...labelings]);
  },
  spent: () => ({ good: library.packed.label(trees.packed), wrong: [7, '8', {}, trees.packed, new Int32Array(9)] }),
  bitmap: () => required(bitmap, [...NO_OBJECTS, {}, viaJson(bitmap), { ...bitmap, width: '4' }, trees.packed]),
  pixelArray: () =>
    required({ width: 1, height: 1, data: [1] }, [...NO_OBJECTS, bitmap, { width: 1, height: '1', data: [1] }]),
  node(face) {
    const unused = /pointer|ropes/.test(face) ? [1, 3] : face === 'mlq' ? [0, 7, 8] : [];
    return required(faces[face].locate(trees[face], 0, 0), [...NO_INTEGERS, NONE, 2 ** 30, 2 ** 31 - 1, ...unused]);
  },
  anyNode: (face) => required(faces[face].locate(trees[face], 0, 0), [...NO_INTEGERS, 2 ** 30]),
  direction: () => required(EAST, [...NO_INTEGERS, 1.5, 8, 'east']),
  side: () => required(EAST, [...NO_INTEGERS, 1.5, library.SOUTH_EAST, 8, 'east']),
  leaves: () => required([], [...NO_OBJECTS, new Int32Array(0), bitmap]),
  point: () => required(0, NO_NUMBERS),
  whole: () => required(1, NO_INTEGERS),
  area: () => required(1, [...NO_NUMBERS, 0.5, -1]),
  level: () => required(2, [...NO_INTEGERS, 16]),
  one: () => ({ good: 1, wrong: NO_INTEGERS }),
  zero: () => ({ good: 0, wrong: NO_INTEGERS }),
  connectivity: () => ({ good: 8, wrong: [...NO_INTEGERS, '8', 6] }),
  fourOnly: () => ({ good: undefined, wrong: [8, '8'] }),
  image: () => ({ good: new Int32Array(16), wrong: [7, '8', {}, bitmap, new Int32Array(5)] }),
  visit: () => required(() => 0.5, [...NO_OBJECTS, {}]),
  options: () => ({ good: undefined, wrong: [...NO_OBJECTS, [], bitmap] }),
  rows: () => required(Array(4).fill(new Uint8Array(4)), [...NO_OBJECTS, bitmap, bitmap.pixels, [null]]),
  text: () => required(['#.'], [...NO_OBJECTS, '#.', [1], [null], bitmap]),
  codes: () => required(['0X'], [...NO_OBJECTS, '0X', [10], [null]]),
  pairs: () => required([[0, 1]], [...NO_OBJECTS, [0, 1], [null], [['0', 1]], [[0.5, 0]]]),
  sources: () => required([{ x: 0, y: 0 }], [...NO_OBJECTS, { x: 0, y: 0 }, [null], [{ x: 0.5, y: 0 }]]),
  bits: () =>
    required(library.mlq.toBits(trees.mlq), [...NO_OBJECTS, trees.mlq, viaJson(library.mlq.toBits(trees.mlq))]),
  bytes: () => required(library.packed.toBytes(trees.packed), [...NO_OBJECTS, {}, trees.packed, new Uint8Array(40)]),
};

/** The arguments of each verb, and of `face.verb` where a face differs. */
const SIGNATURES = Object.fromEntries(
  `build: bitmap
  buildFromRows: level rows
  locate: tree point point
  ropes.locate: pointerTree point point
  qtlcld.locate: table point point
  block: tree node
  ropes.block: pointerTree node
  schrack.block qtlcld.block: list node
  color: tree anyNode
  ropes.color: pointerTree anyNode
  colorAt: tree whole whole one
  neighbor: tree node direction
  sideLeaves: tree node side leaves
  label geometry euler: tree fourOnly
  paint: tree labeling image
  tlhqt.paint: lhqtTree labeling image
  perimeter area leafCounts complement toBitmap toBytes toBits toPairs toGargantini toGargantiniBits: tree
  blocks toQuadtree: tree
  ropes.toBitmap qmat.build distances skeleton skeletonSize: pointerTree
  forEachLeaf: tree visit
  ropes.forEachLeaf: pointerTree visit
  union intersection difference: tree tree
  fromPairs: level pairs
  fromGargantini: level codes
  fromBits: bits
  fromBytes: bytes
  packed.label: tree connectivity spent
  packed.paint: tree labeling image zero
  packed.geometry packed.euler regions outlines fillHoles: tree connectivity
  sieve: tree area connectivity
  labelImage componentStats: bitmap connectivity image
  components: tree labeling one one
  labelAt: tree labeling whole whole
  pixel: tree whole whole
  Builder reserveLabels: whole whole
  backend:
  branching.build: level visit options
  sourceProbability: level sources options
  bitmapFromArray: pixelArray options
  bitmapFromText: text
  bitmapToText: bitmap
  createBitmap: whole one
  padToSquare: bitmap zero`
    .split('\n')
    .map((line) => line.split(':').map((half) => half.match(/\S+/g) ?? []))
    .flatMap(([names, kinds]) => names.map((name) => [name, kinds])),
);

const inFaces = Object.entries(faces)
  .filter(([, face]) => typeof face === 'object')
  .flatMap(([face, members]) => Object.entries(members).map(([verb, call]) => ({ face, verb, call })));
const others = Object.entries(faces)
  .filter(([, call]) => typeof call === 'function' && !inFaces.some((each) => each.call === call))
  .map(([verb, call]) => ({ face: 'library', verb, call }));

/** What the engine says when nothing has checked an argument. */
const UNCHECKED =
  /Cannot (read|set|destructure|mix|convert|create|use)|is not (a function|iterable)|\[object |Invalid /;

describe.each([...inFaces, ...others])('$face $verb', ({ face, verb, call }) => {
  const kinds: string[] = SIGNATURES[`${face}.${verb}`] ?? SIGNATURES[verb];
  const run = (given: unknown[]) => (verb === 'Builder' ? new call(...given) : call(...given));

  test('takes right arguments and their clones, and names the fault in each wrong one', () => {
    const good = () => kinds.map((kind) => KINDS[kind](face).good);
    const cloned = good().map((value) => (typeof value === 'function' ? value : structuredClone(value)));
    expect(JSON.stringify(run(cloned))).toBe(JSON.stringify(run(good())));
    const faults = kinds.flatMap((kind, at) =>
      KINDS[kind](face).wrong.flatMap((wrong, index) => {
        try {
          run(good().with(at, wrong));
          return `wrong ${kind} ${index} is accepted`;
        } catch (error) {
          const isClear = (error instanceof TypeError || error instanceof RangeError) && !UNCHECKED.test(error.message);
          return isClear ? [] : `wrong ${kind} ${index}: ${error}`;
        }
      }),
    );
    expect(faults).toEqual([]);
  });
});

test.each([
  ['expected a pointer quadtree from pointer.build, not a packed quadtree', () => faces.pointer.label(trees.packed)],
  ['expected a packed quadtree from packed.build, not a bitmap', () => faces.packed.area(bitmap)],
  ['as happens in JSON', () => faces.packed.area(viaJson(trees.packed))],
  ['must be 4 or 8, not the string "8"', () => faces.packed.label(trees.packed, '8')],
  ['10.5 is not the handle', () => faces.schrackSearch.sideLeaves(trees.schrackSearch, 10.5, EAST, [])],
  ['-1 is not the handle', () => faces.mlq.block(trees.mlq, NONE)],
  ['expected a number, not NaN', () => faces.grouped.locate(trees.grouped, Number.NaN, 0)],
])('says: %s', (message, call) => expect(call).toThrow(message));

describe.each(BUILT.filter((face) => 'locate' in faces[face]))('%s', (face) => {
  const { build, locate, sideLeaves } = faces[face];

  test('locates a point with a fraction in its pixel, and none outside', () => {
    const points = [0.5, 1.9, 3.5, -0.5, 4.5, 2 ** 32, Number.POSITIVE_INFINITY];
    const pixels = [0, 1, 3].map((x) => locate(trees[face], x, 1));
    expect(points.map((x) => locate(trees[face], x, 1.5))).toEqual([...pixels, NONE, NONE, NONE, NONE]);
  });

  test('writes side leaves to any array that can hold them', () => {
    const tree = build({ width: 64, height: 64, pixels: Uint8Array.from({ length: 4096 }, (_, at) => at % 3) });
    const leaf = locate(tree, 60, 60);
    for (const leaves of [new Float64Array(1), runInNewContext('new Int32Array(1)'), {}]) {
      expect([sideLeaves(tree, leaf, EAST, leaves), leaves[0]]).toEqual([1, locate(tree, 61, 60)]);
    }
    expect(() => sideLeaves(tree, leaf, EAST, new Uint8Array(1))).toThrow('a Uint8Array cannot hold the handle');
  });
});

test.each(BUILT.filter((face) => 'label' in faces[face]))('%s paints an equal tree, and changed labels', (face) => {
  const { build, label, paint } = faces[face];
  const [labeling] = [trees[face]].map((tree) => label(tree));
  expect(paint(build(bitmap), labeling)[4]).toBe(1);
  const { treeFingerprint: _, ...arrays } = labeling;
  const labels = labeling.labels.map((each: number) => 5 * each);
  for (const rest of [labeling, arrays]) expect(paint(trees[face], { ...rest, count: 5, labels })[4]).toBe(5);
});
