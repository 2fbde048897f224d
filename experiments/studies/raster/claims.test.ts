import { describe, expect, test } from 'vitest';
import { NotMeasured } from '../../../results/analysis/estimate.ts';
import { Measurements } from '../../../results/analysis/measurements.ts';
import { testBreakers } from '../../framework/claims.testing.ts';
import type { Claim } from '../../framework/experiment.ts';
import { measurements, rowsOf, type Series } from '../../framework/measurements.testing.ts';
import { crossoverSentence } from './break-even.ts';
import crossover from './crossover.ts';
import { ingredients, tally, treeAgainstBits } from './findings.ts';
import granularity from './granularity.ts';
import { type N, timeOf } from './measures.ts';
import peers from './peers.ts';

const claims = [peers, crossover, granularity].flatMap(({ claims = [] }) => claims);
const claim = (id: string) => claims.find((each) => each.id === id) as Claim;
const [MET, MISSED] = ['reproduced', 'not reproduced'];

const FACTS: Series = {
  'image describe pixels': (level) => 4 ** level,
  'image describe leaves': (level) => 4 ** (level - 1),
  'image describe blackLeaves': 500,
};

/** Every rival takes 60 ms in everything, and packed is `gain` times as fast. */
function natural(gain: number, changes: Series = {}, level = 10) {
  const operations = [
    'build',
    'label-from-pixels',
    'label-from-pixels-8',
    'components-from-pixels-8',
    'geometry-built',
  ];
  const times = {
    opencv: 6e7,
    'opencv-native': 6e7,
    tlhqt: 6e7,
    copy: 5e5,
    packed: 6e7 / gain,
    'packed-copying': 6e7 / gain,
  };
  const series = Object.entries(times).flatMap(([id, time]) => operations.map((each) => [`${id} ${each} time`, time]));
  const bytes = { 'tlhqt build bytes': 8000, 'packed build bytes': 900 };
  return measurements('natural', [level], { ...FACTS, ...Object.fromEntries(series), ...bytes, ...changes });
}

const map = (ratio: number, level = 13) =>
  measurements('maps', [level], {
    ...FACTS,
    'opencv label-built time': 4 ** level,
    'packed label-built time': 4 ** level / ratio,
    'opencv label-from-pixels time': 6,
    'packed label-from-pixels time': 2,
    'opencv build bytes': 4 ** level,
    'packed build bytes': 4 ** level / ratio,
  });

function grown(varied: string, onTexture: number, onMap: number, levels = [10, 12]) {
  const tenfold = (factor: number) => (level: number) => factor ** Math.log10(4 ** level);
  const linear = ['packed label-from-pixels time', 'packed label-built time', 'packed build bytes'];
  const series = (factor: number): Series => ({
    ...FACTS,
    ...Object.fromEntries(linear.map((name) => [name, tenfold(10)])),
    'copy label-from-pixels time': tenfold(20),
    [varied]: tenfold(factor),
  });
  return new Measurements(
    [...rowsOf('texture', levels, series(onTexture)), ...rowsOf('maps', [8, 10, 13], series(onMap))],
    [],
  );
}

function grains(...gains: number[]) {
  const times = (gain: number) => ({
    'opencv-native label-from-pixels-8 time': 10 * gain,
    'packed-copying label-from-pixels-8 time': 10,
  });
  return new Measurements(
    gains.flatMap((gain) => rowsOf('granularity', [11], times(gain), `gain-${gain}`)),
    [],
  );
}

const GAINS = {
  'packed-native-labels': 5,
  'packed-native-labels-8': 4,
  'packed-native-components-8': 4,
  'packed-native-worst-image': 1.5,
  'packed-against-opencv-js': 2,
  'packed-geometry': 10,
};

testBreakers(peers, Object.fromEntries(Object.entries(GAINS).map(([id, gain]) => [id, () => natural(0.99 * gain)])));
testBreakers(granularity, {
  'packed-granularity': () => grains(2.69),
  'packed-granularity-worst': () => grains(1.39, 9),
});
testBreakers(crossover, {
  'packed-built-map': () => map(49),
  'packed-map-bytes': () => map(39),
  'packed-time-scales': () => grown('packed label-built time', 12.1, 4),
  'packed-memory-scales': () => grown('packed build bytes', 10, 12.1),
});

test.each(Object.entries(GAINS))('%s is met just above %d, and at level 10 only', (id, gain) => {
  expect(claim(id).judge(natural(1.01 * gain)).verdict).toBe(MET);
  expect(() => claim(id).judge(natural(99, {}, 9))).toThrow(NotMeasured);
});

test('the target against OpenCV.js needs both connectivities, and is judged again on the controls', () => {
  const { judge, evidence, choices = [] } = claim('packed-against-opencv-js');
  const slowEight = natural(3, { 'packed label-from-pixels-8 time': 4e7 });
  expect(judge(slowEight)).toMatchObject({ verdict: MISSED, measured: { value: 1.5 } });
  expect(evidence?.(slowEight)).toMatch(/opencv takes 60 ms an image and packed 20 ms/);
  const scalar = { 'packed-scalar label-from-pixels time': 5e7, 'packed-scalar label-from-pixels-8 time': 5e7 };
  expect(choices[0].judge(natural(3, scalar))).toMatchObject({ verdict: MISSED, measured: { value: 1.2 } });
});

test('the headline target is judged on an ordinary array, whatever packed does in its own memory', () => {
  const { judge, choices = [] } = claim('packed-native-labels-8');
  const data = natural(9, { 'packed-copying label-from-pixels-8 time': 2e7 });
  expect([judge(data).verdict, choices[0].judge(data).verdict]).toEqual([MISSED, MET]);
});

test('each target says that it was set after trials, and no choice counts as a reading', () => {
  expect(claims.filter(({ settled }) => !settled)).toEqual([]);
  expect(new Set(claims.flatMap(({ choices = [] }) => choices.map(({ kind }) => kind)))).toEqual(new Set(['beyond']));
});

test('one slow image misses the target for the worst, whatever the mean', () => {
  const data = grains(1.25, 10);
  expect(claim('packed-granularity').judge(data).verdict).toBe(MET);
  const { verdict, finding } = claim('packed-granularity-worst').judge(data);
  expect([verdict, finding]).toEqual([MISSED, expect.stringMatching(/from 1.25× on gain-1.25 to 10× on gain-10/)]);
  expect(claim('packed-granularity-worst').judge(grains(1.41, 2)).verdict).toBe(MET);
});

test('the built map’s gain stands beside the gain with equal output', () => {
  const { judge, choices = [] } = claim('packed-built-map');
  expect(judge(map(51)).verdict).toBe(MET);
  expect(choices[1].judge(map(51))).toMatchObject({ verdict: MISSED, measured: { value: 3 } });
  expect(claim('packed-map-bytes').judge(map(41)).verdict).toBe(MET);
  expect(claim('packed-map-bytes').evidence?.(map(20))).toMatch(/0.2 bytes for each/);
  for (const id of ['packed-built-map', 'packed-map-bytes'])
    expect(() => claim(id).judge(map(99, 12))).toThrow(NotMeasured);
});

describe.each([
  ['packed-time-scales', 'packed label-from-pixels time'],
  ['packed-time-scales', 'packed label-built time'],
  ['packed-memory-scales', 'packed build bytes'],
])('%s: %s', (id, varied) => {
  test('recovers the factor of a power law from any span of levels, and takes the worse kind of image', () => {
    const judged = [grown(varied, 11.9, 4), grown(varied, 12.1, 4), grown(varied, 10, 13)].map(claim(id).judge);
    expect(judged.map(({ verdict }) => verdict)).toEqual([MET, MISSED, MISSED]);
    expect(judged.map(({ measured }) => measured.value.toFixed(6))).toEqual(['11.900000', '12.100000', '13.000000']);
    expect(claim(id).evidence?.(grown(varied, 13, 4))).toMatch(/leaves grow 10× on the texture and 10× on the map/);
  });

  test('is not judged on fewer than ten times the pixels', () => {
    expect(() => claim(id).judge(grown(varied, 10, 4, [10, 11]))).toThrow(NotMeasured);
  });
});

test('the floor’s growth stands beside the time’s', () => {
  const { finding } = claim('packed-time-scales').judge(grown('packed label-from-pixels time', 13, 10));
  expect(finding).toMatch(/from pixels 13× on the texture and 10× on the map.*floor.* 20× on the texture/);
});

describe('findings', () => {
  const scope = { dataset: 'natural' } as const;
  const interval = (low: number, high: number) => ({ value: (low + high) / 2, low, high });

  test('say "all" only if each image’s interval shows it', () => {
    expect(tally([interval(0.2, 0.3), interval(0.8, 0.9)])).toBe('faster on both');
    expect(tally([interval(0.2, 0.3), interval(0.8, 1.1), interval(1.1, 1.2)])).toBe(
      'faster on 1, slower on 1 and too close to call on 1',
    );
  });

  test('and "every image" likewise', () => {
    const series = { ...FACTS, 'opencv label-built time': 10, 'packed label-built time': 9 };
    const rows = ['steady', 'noisy'].flatMap((image) => rowsOf('natural', [5], series, image));
    const noisy = rows.findLast(({ algorithm }) => algorithm === 'packed') as (typeof rows)[0];
    const data = new Measurements<N>(rows, [{ ...noisy, times: [[7], [9], [11]] }]);
    expect(crossoverSentence(data, '', timeOf('label-built'), scope)).toMatch(/on 1 of 2, with the rest too close/);
  });

  test('split the gain into bits, SIMD and tree, and say where the tree loses', () => {
    const controls = { 'packed-scalar label-from-pixels time': 3e7, 'bit-raster label-from-pixels time': 8e6 };
    const data = natural(6, { ...controls, 'bit-raster build bytes': 1800 }) as Measurements<N>;
    expect(ingredients('', 'label-from-pixels', scope)(data)).toMatch(/6× as fast.*gives 3×.*tree 0.8×.*leaves 2.5×/);
    expect(treeAgainstBits('', scope)(data)).toMatch(
      /1.25× in labeling from pixels \(slower\); 0.5× in memory \(smaller/,
    );
  });

  test('the headline names the OpenCV that was measured', () => {
    const withoutNative = measurements('natural', [7], {
      'opencv label-from-pixels-8 time': 6,
      'packed-copying label-from-pixels-8 time': 2,
    });
    expect(peers.headlines?.[0](natural(5))).toMatch(
      /^On one natural image of 1024×1024, .* 5× as fast as native OpenCV/,
    );
    expect(peers.headlines?.[0](withoutNative)).toMatch(
      /image of 128×128, .* 3× as fast as OpenCV.js, which lacks its SIMD/,
    );
  });
});
