// Hands every public function that takes pixels, rows or a label image each kind of array. It must give the answer
// that it gives for the right kind, or name the cause.
import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import * as library from './index.ts';

const SIDE = 32;
const exported = { ...library };

/** The structures' own functions, whose parameters have names, unlike those of the checks in front of them. */
const UNCHECKED = Object.values(import.meta.glob(['./*/index.ts', '!./faces/*'], { eager: true })).flatMap(
  Object.entries,
);

/** Found by the name of the parameter, so that a new function cannot be forgotten. */
const taking = (parameter: RegExp) =>
  UNCHECKED.filter(([, value]) => parameter.test(/^function[^(]*\(([^)]*)/.exec(`${value}`)?.[1] ?? '')).map(
    ([name]) => [name, exported[name]],
  );

const bitmapOf = (pixels) => ({ width: SIDE, height: SIDE, pixels });
const drawn = (black, white = 0) =>
  Array.from({ length: SIDE ** 2 }, (_, at) => ((at * at) % 7 < 2 || at < 256 ? black : white));

function outcome(call: () => unknown, expected: unknown): string {
  try {
    return isDeepStrictEqual(call(), expected) ? 'right' : 'wrong';
  } catch (error) {
    return /bitmapFromArray|Int32Array|BigInt/.test(error.message) ? 'refused' : error.message;
  }
}

describe('pixels', () => {
  const rowsOf = (pixels) => Array.from({ length: SIDE }, (_, y) => pixels.slice(y * SIDE, (y + 1) * SIDE));
  const calls = [
    ...taking(/^bitmap\b/).map(([name, build]) => [name, (pixels) => build(bitmapOf(pixels))]),
    ...taking(/\brows$/)
      .filter(([name]) => name !== 'bitmapFromText')
      .map(([name, build]) => [name, (pixels) => build(5, rowsOf(pixels))]),
    ['padToSquare, padding', (pixels) => library.padToSquare({ width: 2 * SIDE, height: SIDE / 2, pixels })],
    [
      'PackedBuilder',
      (pixels) => {
        const builder = new library.PackedBuilder(SIDE, SIDE);
        builder.addRows(pixels);
        return builder.finish();
      },
    ],
  ]
    // It returns a square as it is, without reading it.
    .filter(([name]) => name !== 'padToSquare');

  const BYTES = [
    Buffer.from(drawn(1)),
    Uint8ClampedArray.from(drawn(1)),
    runInNewContext('Uint8Array').from(drawn(1)),
    Uint8Array.from([9, ...drawn(1)]).subarray(1),
    ...[Int8Array, Uint16Array, Int32Array, Float32Array, Float64Array, Array].map((kind) => kind.from(drawn(1))),
  ];
  const OTHERS = [
    Int8Array.from(drawn(-1)),
    Uint16Array.from(drawn(256)),
    Uint16Array.from(drawn(1000)),
    Int32Array.from(drawn(-65536)),
    Float32Array.from(drawn(0.5)),
    BigInt64Array.from(drawn(1n, 0n)),
    drawn(512),
    drawn(true, false),
    drawn('1', '0'),
    drawn(1).join(''),
  ];

  it('are taken by many functions', () => expect(calls.length).toBeGreaterThanOrEqual(17));

  it.each(calls)('%s is right for bytes in any array, and otherwise right or refuses', (name, call) => {
    const bytes = Uint8Array.from(drawn(1));
    const same = (result) => (name.startsWith('pad') ? library.bitmapToText(result) : result);
    const tried = (pixels) => outcome(() => same(call(pixels)), same(call(bytes)));
    expect(BYTES.map(tried)).toEqual(BYTES.map(() => 'right'));
    expect(OTHERS.map(tried)).toEqual(OTHERS.map(() => expect.stringMatching(/^(right|refused)$/)));
  });

  it('may be any numbers in buildMlq, which only compares them with 0', () => {
    const mlqOf = (pixels) => library.buildMlq(bitmapOf(pixels));
    expect(mlqOf(Float32Array.from(drawn(0.5)))).toEqual(mlqOf(Uint8Array.from(drawn(1))));
  });
});

describe('a label image', () => {
  // 512 components: too many for a byte.
  const board = bitmapOf(Uint8Array.from({ length: SIDE ** 2 }, (_, at) => (at ^ (at >> 5)) & 1));
  const painter = (build, label, paint) => (image) => paint(build(board), label(build(board)), image);
  const PAINTERS = {
    packedLabelImage: (image) => library.packedLabelImage(board, 4, image).labels,
    packedComponentStats: (image) => library.packedComponentStats(board, 4, image).labels,
    paintPacked: painter(library.buildPacked, library.labelPacked, library.paintPacked),
    paintPointerTree: painter(library.buildPointerTree, library.labelPointerTree, library.paintPointerTree),
    paintLhqt: painter(library.buildLhqt, library.labelLhqt, library.paintLhqt),
    paintLinear: painter(library.buildLinearQuadtree, library.labelLinear, library.paintLinear),
    paintSametTamminen: painter(library.buildLeafSequence, library.labelSametTamminen, library.paintSametTamminen),
  };

  it('is taken by these functions', () => {
    expect(
      taking(/\bimage\b/)
        .map(([name]) => name)
        .sort(),
    ).toEqual(Object.keys(PAINTERS).sort());
  });

  it.each(Object.entries(PAINTERS))('%s fills any array that holds the labels, and refuses the others', (_, paint) => {
    const tried = (kind) => outcome(() => [...paint(new kind(SIDE ** 2))], [...paint(undefined)]);
    const wide = [Int16Array, Uint16Array, Uint32Array, Float32Array, Float64Array, runInNewContext('Int32Array')];
    const unfit = [Int8Array, Uint8Array, Uint8ClampedArray, BigInt64Array, ArrayBuffer];
    expect(wide.map(tried)).toEqual(wide.map(() => 'right'));
    expect(unfit.map(tried)).toEqual(unfit.map(() => 'refused'));
    expect(tried(Array)).toMatch(/^(right|refused)$/);
  });

  it('of 16 bits is refused beyond 65535 labels', () => {
    const pixels = Uint8Array.from({ length: 512 ** 2 }, (_, at) => (at ^ (at >> 9)) & 1);
    expect(() => library.packedLabelImage({ width: 512, height: 512, pixels }, 4, new Uint16Array(512 ** 2))).toThrow(
      'this Uint16Array holds labels up to 65535, not 131072',
    );
  });
});
