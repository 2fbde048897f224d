import { describe, expect, test } from 'vitest';
import { NotMeasured } from '../../../results/analysis/estimate.ts';
import { Measurements } from '../../../results/analysis/measurements.ts';
import type { Claim } from '../../framework/experiment.ts';
import { measurements, rowsOf, type Series } from '../../framework/measurements.testing.ts';
import crossover from './crossover.ts';
import peers from './peers.ts';

const CLAIMS = [peers, crossover].flatMap(({ claims = [] }) => claims);
const claim = (words: string) => CLAIMS.find(({ statement }) => statement.includes(words)) as Claim;
const BOTH_WAYS = ['reproduced', 'not reproduced'];

const FACTS: Series = {
  'image describe pixels': (level) => 4 ** level,
  'image describe leaves': (level) => 4 ** (level - 1),
  'image describe blackLeaves': 500,
};

describe('twice as fast as OpenCV', () => {
  const target = claim('twice as fast');
  const timed = (four: number, eight: number, level = 10) =>
    measurements('natural', [level], {
      ...FACTS,
      'opencv label-from-pixels time': 6e6,
      'opencv label-from-pixels-8 time': 6e6,
      'packed label-from-pixels time': four * 1e6,
      'packed label-from-pixels-8 time': eight * 1e6,
      'packed build time': 1e6,
      'packed label-built time': 2e6,
      'copy label-from-pixels time': 5e5,
    });

  test('needs both connectivities, and reports the lesser', () => {
    expect(target.judge(timed(2, 2.5))).toMatchObject({ verdict: 'reproduced', measured: { value: 2.4 } });
    expect(target.judge(timed(4, 1))).toMatchObject({ verdict: 'not reproduced', measured: { value: 1.5 } });
    expect(target.judge(timed(1, 4)).verdict).toBe('not reproduced');
  });

  test('says where the time went', () => {
    expect(target.evidence?.(timed(4, 4))).toMatch(
      /0.25 leaves per pixel.*4 ms;.*building takes 1 and labeling 2.*0.5/,
    );
  });

  test('is not judged on smaller images', () => expect(() => target.judge(timed(1, 1, 9))).toThrow(NotMeasured));
});

test('geometry ten times as fast as the TLHQT', () => {
  const timed = (time: number) =>
    measurements('natural', [10], {
      ...FACTS,
      'tlhqt geometry-built time': 100,
      'packed geometry-built time': time,
      'tlhqt build bytes': 8000,
      'packed build bytes': 900,
    });
  expect([9, 11].map((time) => claim('Euler').judge(timed(time)).verdict)).toEqual(BOTH_WAYS);
  expect(claim('Euler').evidence?.(timed(11))).toMatch(/500 black nodes held in 8,000 bytes.*900 bytes/);
});

test('the map is labeled 50 times as fast, in 1/40 byte a pixel, at level 13 only', () => {
  const map = (ratio: number, level = 13) =>
    measurements('maps', [level], {
      ...FACTS,
      'opencv label-built time': 4 ** level,
      'packed label-built time': 4 ** level / ratio,
      'opencv build bytes': 4 ** level,
      'packed build bytes': 4 ** level / ratio,
    });
  expect([51, 49].map((ratio) => claim('50 times').judge(map(ratio)).verdict)).toEqual(BOTH_WAYS);
  expect([41, 39].map((ratio) => claim('1/40').judge(map(ratio)).verdict)).toEqual(BOTH_WAYS);
  expect(claim('50 times').evidence?.(map(20))).toMatch(/20× as many bytes/);
  expect(claim('1/40').evidence?.(map(20))).toMatch(/0.2 bytes for each/);
  for (const words of ['50 times', '1/40']) expect(() => claim(words).judge(map(99, 12))).toThrow(NotMeasured);
});

describe.each([
  ['times the time', 'packed label-from-pixels time'],
  ['times the time', 'packed label-built time'],
  ['times the memory', 'packed build bytes'],
])('ten times the pixels and 12 %s: %s', (words, varied) => {
  const tenfold = (factor: number) => (level: number) => factor ** Math.log10(4 ** level);
  const linear = ['packed label-from-pixels time', 'packed label-built time', 'packed build bytes'];
  const series = (factor: number): Series => ({
    ...FACTS,
    ...Object.fromEntries([...linear, 'copy label-from-pixels time'].map((name) => [name, tenfold(10)])),
    [varied]: tenfold(factor),
  });
  const grown = (onTexture: number, onMap: number, levels = [10, 12]) =>
    new Measurements(
      [...rowsOf('texture', levels, series(onTexture)), ...rowsOf('maps', [8, 10, 13], series(onMap))],
      [],
    );

  test('recovers the factor of a power law from any span of levels, and takes the worse kind of image', () => {
    const judged = [grown(11.9, 4), grown(12.1, 4), grown(10, 13)].map((data) => claim(words).judge(data));
    expect(judged.map(({ verdict }) => verdict)).toEqual([...BOTH_WAYS, 'not reproduced']);
    expect(judged.map(({ measured }) => measured.value.toFixed(6))).toEqual(['11.900000', '12.100000', '13.000000']);
    expect(claim(words).evidence?.(grown(13, 4))).toMatch(/leaves grow 10× on the texture and 10× on the map/);
  });

  test('is not judged on fewer than ten times the pixels', () => {
    expect(() => claim(words).judge(grown(10, 4, [10, 11]))).toThrow(NotMeasured);
  });
});

test('peers counts the images on which each quadtree wins', () => {
  const rows = [1, 16].flatMap((time) =>
    rowsOf('natural', [10], { 'opencv label-from-pixels time': 8, 'packed label-from-pixels time': time }, `${time}`),
  );
  expect(peers.findings?.[0](new Measurements(rows, []))).toMatch(/2 images at level 10.*packed 0.5× \(faster on 1\)/);
});
