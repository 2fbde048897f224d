import { describe, expect, test } from 'vitest';
import { spiral } from '../../../algorithms/core/bitmaps.testing.ts';
import { seededRandom } from '../../../datasets/random.ts';
import { Measurements } from '../../../results/analysis/measurements.ts';
import { COUNTS } from '../../../results/format/names.ts';
import { NEIGHBOR_FINDERS } from '../../contenders/neighbors.ts';
import { testBreakers } from '../../framework/claims.testing.ts';
import { type Claim, levelRange } from '../../framework/experiment.ts';
import { measurements, rowsOf, type Series } from '../../framework/measurements.testing.ts';
import type { Contender } from '../../framework/task.ts';
import natural from './natural.ts';
import { type PrintedTimes, TABLE_I, TABLE_II } from './paper.ts';
import worstCase from './worst-case.ts';

const CLAIMS = [...(worstCase.claims ?? []), ...(natural.claims ?? [])];
const claim = (id: string) => CLAIMS.find((each) => each.id === id) as Claim;

type Times = Record<string, Record<string, number>>;

function timed(dataset: string, table: PrintedTimes, changes: Times) {
  const loop = Object.fromEntries(Object.keys(table.qtlcld).map((level) => [level, 1]));
  const series = Object.entries({ 'empty-loop': loop, ...table, ...changes }).map(([algorithm, times]) => [
    `${algorithm} neighbor time`,
    (level: number) => times[level],
  ]);
  return measurements(dataset, Object.keys(table.qtlcld).map(Number), Object.fromEntries(series));
}

const tableI = (changes: Times = {}) => timed('worst-case', TABLE_I, changes);
const tableII = (changes: Times = {}) => timed('natural', TABLE_II, changes);
const scaled = (times: Record<string, number>, factor: (level: number) => number) =>
  Object.fromEntries(Object.entries(times).map(([level, time]) => [level, time * factor(Number(level))]));

type Cost = (level: number, leaves: number) => number;

/** Counts on all three families that just meet each bound, but for the given ones, such as `qtlcld expand steps`. */
function counted(changes: Record<string, Cost> = {}) {
  const bounds: Record<string, Cost> = {
    'qtlcld neighbor': () => 4,
    'qtlcld expand': (level, leaves) => (level + 1) * leaves,
    'samet-records neighbor': (level) => 5 * level,
    'schrack neighbor': (level) => level,
  };
  const costs = Object.entries(bounds).flatMap(([name, cost]) => COUNTS.map((metric) => [`${name} ${metric}`, cost]));
  const all: Record<string, Cost> = { ...Object.fromEntries(costs), ...changes, 'image describe leaves': (_, n) => n };
  const series = (leaves: (level: number) => number): Series =>
    Object.fromEntries(Object.entries(all).map(([name, cost]) => [name, (level) => cost(level, leaves(level))]));
  const rows = [
    ...rowsOf(
      'worst-case',
      levelRange(3, 10),
      series((level) => 6 * level),
    ),
    ...rowsOf(
      'enlarged-mosaic',
      levelRange(3, 10),
      series(() => 60),
    ),
    ...levelRange(3, 8).flatMap((depth) =>
      rowsOf(
        'finer-mosaics',
        [8],
        series(() => 4 ** depth),
        `depth ${depth}`,
      ),
    ),
  ];
  return new Measurements(rows, []);
}

const againstGrouped = (rivals: number) =>
  measurements('natural', [10], {
    ...Object.fromEntries(['qtlcld', 'ropes', 'samet'].map((rival) => [`${rival} neighbor time`, rivals])),
    'qtlcld build time': rivals,
    'qtlcld build bytes': rivals,
    'grouped neighbor time': 10,
    'grouped build time': 10,
    'grouped build bytes': 10,
  });

test.each(CLAIMS)('$id holds on the paper’s own numbers, or on counts that meet it', ({ kind, source, judge }) => {
  const printed = source?.endsWith('Table I') ? tableI() : tableII();
  const data = kind === 'bound' ? counted() : kind === 'target' ? againstGrouped(31) : printed;
  expect(judge(data).verdict).toBe('reproduced');
});

testBreakers(worstCase, {
  'aizawa-worst-case-constant': () => tableI({ qtlcld: TABLE_I.schrack }),
  'aizawa-worst-case-samet': () => tableI({ 'samet-records': TABLE_I.schrack }),
  'aizawa-worst-case-schrack': () => tableI({ qtlcld: TABLE_I['samet-records'] }),
  'aizawa-constant-query': () => counted({ 'qtlcld neighbor steps': (_, leaves) => Math.log2(leaves) }),
  'aizawa-construction': () => counted({ 'qtlcld expand allocated': (level) => 4 ** level }),
  'aizawa-samet-bound': () => counted({ 'samet-records neighbor accesses': (level) => level ** 2 }),
  'aizawa-schrack-bound': () => counted({ 'schrack neighbor steps': (level) => level ** 2 }),
});

testBreakers(natural, {
  'aizawa-natural-samet': () => tableII({ 'samet-records': TABLE_II.schrack }),
  'aizawa-natural-schrack': () => tableII({ schrack: scaled(TABLE_II.qtlcld, () => 1.22) }),
  'aizawa-natural-constant': () => tableII({ schrack: scaled(TABLE_II.schrack, (level) => level) }),
  ...Object.fromEntries(CLAIMS.filter(({ kind }) => kind === 'target').map(({ id }) => [id, () => againstGrouped(9)])),
});

test('QTLCLD is not the only constant method if a rival is constant too', () => {
  expect(claim('aizawa-worst-case-constant').judge(tableI({ schrack: TABLE_I.qtlcld })).verdict).toBe('not reproduced');
});

test('a machine that slows down between the levels is no growth, and the plain times stay as a choice', () => {
  const drift = (level: number) => (level > 6 ? 1.7 : 1);
  const loop = scaled(TABLE_I.qtlcld, () => 0.25);
  const times = Object.entries({ ...TABLE_I, 'empty-loop': loop }).map(([id, each]) => [id, scaled(each, drift)]);
  const data = tableI(Object.fromEntries(times));
  const { judge, choices = [] } = claim('aizawa-worst-case-constant');
  expect(judge(data)).toMatchObject({ verdict: 'reproduced', measured: { value: expect.closeTo(1) } });
  expect(choices.at(-1)?.judge(data).verdict).toBe('not reproduced');
});

describe.each([
  ['aizawa-worst-case-samet', tableI({ samet: TABLE_I.qtlcld })],
  ['aizawa-natural-samet', tableII({ samet: TABLE_II.qtlcld })],
])('%s', (id, data) => {
  test('is judged against the published record, with the tuned tree in its finding and as a choice', () => {
    const { judge, choices = [] } = claim(id);
    expect(judge(data)).toMatchObject({
      verdict: 'reproduced',
      finding: expect.stringMatching(/1× as fast as our tuned/),
    });
    const tuned = choices.find(({ name }) => name.includes('tuned'));
    expect(tuned?.judge(data)).toMatchObject({ verdict: 'not reproduced', measured: { value: 1 } });
  });
});

test('a ratio that differs from the paper’s is explained by the counts and the loop', () => {
  const data = measurements('natural', [10], {
    'samet-records neighbor accesses': 7,
    'qtlcld neighbor accesses': 3,
    'samet-records neighbor time': 30,
    'qtlcld neighbor time': 20,
    'empty-loop neighbor time': 2,
  });
  expect(claim('aizawa-natural-samet').evidence?.(data)).toMatch(
    /7 array accesses in samet-records and 3 in qtlcld.*30 and 20 ns.*2 ns/,
  );
});

test('each contender gives the oracle’s answer, and its timed run the same checksum', () => {
  const { task } = natural;
  const bitmap = spiral(16);
  bitmap.pixels.fill(1, 0, 64).fill(0, 192);
  const input = task.input?.({ bitmap, parameters: {}, queries: 2_500, random: seededRandom(1) });
  const subject = { bitmap, parameters: {}, input };
  for (const operation of task.operations) {
    const rivals: Contender[] = NEIGHBOR_FINDERS.filter((contender) => !task.floors?.includes(contender));
    const trials = rivals.flatMap((rival) => operation.prepare(rival, subject, () => rival.build(bitmap, {})) ?? []);
    expect(trials.length, operation.id).toBeGreaterThan(0);
    for (const trial of trials) {
      const { answer, checksum } = trial.check();
      expect(answer.join(), operation.id).toBe(operation.expected(subject).join());
      expect(trial.run(), operation.id).toBe(checksum);
    }
  }
});
