import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../datasets/random.ts';
import { watchAllocations } from '../../experiments/tasks/branching-memory.ts';
import { levelOf } from '../core/bitmap.ts';
import { anySquare } from '../core/bitmaps.testing.ts';
import { buildPointerTree, pointerTreeToBitmap } from '../pointer/tree.ts';
import { drawStreamed, streamChoices } from './constant-space.ts';
import { createBranchingProcess, type PixelProbability, sourceProbability } from './index.ts';
import { drawBitmap } from './pixels.ts';

describe('sources of black', () => {
  test('give the worked values of Fig. 2', () => {
    const source = [{ x: 2, y: 2 }];
    expect(sourceProbability(2, source)(1, 0)).toBeCloseTo(0.47, 2);
    expect(sourceProbability(2, source, { metric: 'manhattan' })(1, 0)).toBe(0.5);
  });

  test.each(['euclidean', 'manhattan'] as const)('fall from 1 to 0 along either diagonal, by %s distance', (metric) => {
    const model = sourceProbability(3, [{ x: 7, y: 0 }], { metric });
    expect([model(7, 0), model(0, 7)]).toEqual([1, 0]);
    expect(model(4, 3)).toBeCloseTo(4 / 7, 12);
  });

  test.each([0.5, 1, 2, 7, 64])('combine as 1 − Π(1 − d^%d)', (sharpness) => {
    const sources = [
      { x: 1, y: 12 },
      { x: 9, y: 4 },
    ];
    const [first, second] = sources.map(({ x, y }) => (1 - Math.hypot(8 - x, 5 - y) / Math.hypot(15, 15)) ** sharpness);
    expect(sourceProbability(4, sources, { sharpness })(8, 5)).toBeCloseTo(1 - (1 - first) * (1 - second), 12);
  });
});

const EXTREME_CHANCES = [0, 5e-324, 1e-200, 1e-17, 1e-3, 0.5, 0.999, 1 - 2 ** -53, 1];

/** Square patches, each with one of the chances at which rounding is at its worst. */
const anyModel = fc
  .record({
    level: fc.nat(6),
    patch: fc.nat(5),
    chances: fc.array(fc.constantFrom(...EXTREME_CHANCES), { minLength: 1, maxLength: 7 }),
  })
  .map(({ level, patch, chances }) => {
    const model: PixelProbability = (x, y) => chances[((x >> patch) + 3 * (y >> patch)) % chances.length];
    return { level, model };
  });

const anyUniforms = fc.array(
  fc.oneof(
    fc.constantFrom(0, 0.5, 1 - 2 ** -53),
    fc.noBias(fc.nat(2 ** 30 - 1)).map((value) => value / 2 ** 30),
  ),
  { minLength: 1 },
);

function repeating(uniforms: readonly number[]) {
  let next = 0;
  return () => uniforms[next++ % uniforms.length];
}

describe('the process', () => {
  test('never makes four equal siblings or an impossible pixel, and stores what it would recompute', () => {
    fc.assert(
      fc.property(anyModel, anyUniforms, ({ level, model }, uniforms) => {
        const [stored, recomputed] = (['stored', 'recomputed'] as const).map((probabilities) =>
          createBranchingProcess(level, model, { probabilities }).draw(repeating(uniforms)),
        );
        const bitmap = pointerTreeToBitmap(stored);
        for (const other of [recomputed, buildPointerTree(bitmap)]) {
          expect(`${stored.children} ${stored.parents}`).toBe(`${other.children} ${other.parents}`);
        }
        const streamed = drawStreamed(level, model, repeating(uniforms));
        const streamedBitmap = pointerTreeToBitmap(streamed);
        expect(`${streamed.children}`).toBe(`${buildPointerTree(streamedBitmap).children}`);
        for (const { pixels, width } of [bitmap, streamedBitmap, drawBitmap(level, model, repeating(uniforms))]) {
          expect(pixels.findIndex((black, at) => model(at % width, at >> level) === 1 - black)).toBe(-1);
        }
      }),
      { numRuns: 700 },
    );
  });

  test('returns the tree of an image whose pixels are certain', () => {
    fc.assert(
      fc.property(anySquare(6), (bitmap) => {
        const model: PixelProbability = (x, y) => (bitmap.pixels[y * bitmap.width + x] ? 1 : 0);
        expect(createBranchingProcess(levelOf(bitmap), model).draw(seededRandom(1))).toEqual(buildPointerTree(bitmap));
      }),
    );
  });

  test('depends on the uniform numbers alone, and takes one more than it has gray nodes', () => {
    const process = createBranchingProcess(5, sourceProbability(5, [{ x: 3, y: 20 }]));
    const [first, other, again] = [1, 2, 1].map((seed) => process.draw(seededRandom(seed)));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    let calls = 0;
    const { children } = process.draw(() => (++calls * 0.618) % 1);
    expect(calls).toBe(1 + children.filter((child) => child >= 0).length);
  });

  test('makes no raster when it recomputes', () => {
    const model = sourceProbability(9, [{ x: 100, y: 300 }], { sharpness: 200 });
    const { result, bytes } = watchAllocations(() =>
      createBranchingProcess(9, model, { probabilities: 'recomputed' }).draw(seededRandom(1)),
    );
    const working = bytes - result.children.byteLength - result.parents.byteLength;
    expect(working).toBeGreaterThan(0);
    expect(working).toBeLessThan(4 ** 9 / 32);
  });
});

describe('the process in constant space', () => {
  test('draws the trees of the stored process from the same uniform numbers', () => {
    for (const sharpness of [1, 16, 200]) {
      const model = sourceProbability(7, [{ x: 30, y: 90 }], { sharpness });
      const stored = createBranchingProcess(7, model).draw(seededRandom(sharpness));
      expect(`${drawStreamed(7, model, seededRandom(sharpness)).children}`).toBe(`${stored.children}`);
    }
  });

  test.each([1, 4, 8])('allocates twelve numbers at level %i', (level) => {
    let branchings = 0;
    const { bytes } = watchAllocations(() =>
      streamChoices(
        level,
        () => 0.5,
        seededRandom(1),
        () => branchings++,
      ),
    );
    expect(bytes).toBe(96);
    expect(branchings).toBeGreaterThan(4 ** level / 5);
  });
});

describe('bad input', () => {
  test.each([-0.1, 1.5, Number.NaN])('names the pixel whose probability is %d', (chance) => {
    for (const probabilities of ['stored', 'recomputed'] as const) {
      const model: PixelProbability = (x, y) => (x === 40 && y === 63 ? chance : 0.5);
      expect(() => createBranchingProcess(6, model, { probabilities }).draw(seededRandom(1))).toThrow(
        `the probability of pixel 40,63 must be from 0 to 1, not ${chance}`,
      );
    }
  });

  const half = () => 0.5;
  const corner = [{ x: 0, y: 0 }];

  test.each<[() => unknown, RegExp]>([
    [() => createBranchingProcess(16, half), /level.*15.*16/],
    [() => createBranchingProcess(-1, half), /level.*-1/],
    [() => createBranchingProcess(2.5, half), /level.*2\.5/],
    [() => createBranchingProcess(14, half), /stored up to level 13, not 14: use recomputed/],
    [() => createBranchingProcess(2, 0.5 as never), /must be a function/],
    [() => createBranchingProcess(2, half, { probabilities: 'cached' as never }), /stored or recomputed, not cached/],
    [() => createBranchingProcess(2, half).draw(() => 1), /not including 1, not 1/],
    [() => createBranchingProcess(2, new Float32Array(16) as never), /must be a function/],
    [() => sourceProbability(2, Int32Array.of(1, 2) as never), /must be an array of objects with x and y/],
    [() => sourceProbability(2, []), /at least one source/],
    [() => sourceProbability(2, [{ x: 4, y: 0 }]), /source 4,0 is not a pixel of the 4×4 image/],
    [() => sourceProbability(2, [{ x: 0, y: -1 }]), /source 0,-1 is not a pixel/],
    [() => sourceProbability(2, [{ x: 0.5, y: 1 }]), /whole numbers from 0 to 3/],
    [() => sourceProbability(2, corner, { metric: 'chess' as never }), /euclidean or manhattan, not chess/],
    [() => sourceProbability(2, corner, { sharpness: 0 }), /sharpness must be a number above 0/],
  ])('is refused: %#', (call, message) => expect(call).toThrow(message));
});
