import { expect, test } from 'vitest';
import { spiral } from '../../../algorithms/core/bitmaps.testing.ts';
import { seededRandom } from '../../../datasets/random.ts';
import { Measurements } from '../../../results/analysis/measurements.ts';
import { COUNTS } from '../../../results/format/names.ts';
import { NEIGHBOR_FINDERS } from '../../contenders/neighbors.ts';
import { testBreakers } from '../../framework/claims.testing.ts';
import { type Claim, levelRange } from '../../framework/experiment.ts';
import { measurements, rowsOf, type Series } from '../../framework/measurements.testing.ts';
import type { Contender } from '../../framework/task.ts';
import { judgeClaim } from '../../runner/judge-claim.ts';
import natural from './natural.ts';
import { PROTOCOL, type PrintedTimes, TABLE_I, TABLE_II } from './paper.ts';
import worstCase from './worst-case.ts';

const CLAIMS = [...(worstCase.claims ?? []), ...(natural.claims ?? [])];
const claim = (id: string) => CLAIMS.find((each) => each.id === id) as Claim;

type Times = Record<string, Record<string, number>>;

function timed(dataset: string, operations: string[], table: PrintedTimes, changes: Times) {
  const series = Object.entries({ ...table, ...changes }).flatMap(([algorithm, times]) =>
    operations.map((operation) => [`${algorithm} ${operation} time`, (level: number) => times[level]]),
  );
  return measurements(dataset, Object.keys(table.qtlcld).map(Number), Object.fromEntries(series));
}

const tableI = (changes: Times = {}) => timed('worst-case', ['neighbor'], TABLE_I, changes);
const tableII = (changes: Times = {}) => timed('natural', [PROTOCOL, 'neighbor'], TABLE_II, changes);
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
  'aizawa-construction': () => counted({ 'qtlcld expand steps': (level) => 4 ** level }),
  'aizawa-samet-bound': () => counted({ 'samet-records neighbor accesses': (level) => level ** 2 }),
  'aizawa-schrack-bound': () => counted({ 'schrack neighbor steps': (level) => level ** 2 }),
});

testBreakers(natural, {
  'aizawa-natural-samet': () => tableII({ 'samet-records': TABLE_II.schrack }),
  'aizawa-natural-schrack': () => tableII({ schrack: scaled(TABLE_II.qtlcld, () => 0.98) }),
  'aizawa-natural-constant': () => tableII({ schrack: scaled(TABLE_II.schrack, (level) => level) }),
  ...Object.fromEntries(CLAIMS.filter(({ kind }) => kind === 'target').map(({ id }) => [id, () => againstGrouped(9)])),
});

test('QTLCLD is not the only constant method if a rival is constant too', () => {
  expect(claim('aizawa-worst-case-constant').judge(tableI({ schrack: TABLE_I.qtlcld })).verdict).toBe('not reproduced');
});

test.each([
  ['aizawa-worst-case-samet', tableI({ 'samet-records': scaled(TABLE_I['samet-records'], () => 2) })],
  ['aizawa-natural-schrack', tableII({ schrack: scaled(TABLE_II.qtlcld, () => 1.22) })],
])('a larger lead than the paper’s does not count against %s', (id, data) => {
  expect(judgeClaim('', claim(id), data).row).toMatchObject({ verdict: 'reproduced', size: 'larger' });
});

test.each([
  ['aizawa-worst-case-samet', tableI({ samet: TABLE_I.qtlcld })],
  ['aizawa-natural-samet', tableII({ samet: TABLE_II.qtlcld })],
  ['aizawa-construction', counted({ 'qtlcld expand allocated': (level) => 4 ** level })],
])('our tuned tree and our table of codes are not held against %s', (id, data) => {
  const { row, choices } = judgeClaim('', claim(id), data);
  expect(row.verdict).toBe('reproduced');
  expect(row.robust).not.toBe(false);
  expect(choices).toContainEqual(expect.objectContaining({ kind: 'beyond', verdict: 'not reproduced' }));
});

test('Table II’s operation decides, and the query alone is a reading', () => {
  const data = measurements('natural', [5, 10], {
    [`samet-records ${PROTOCOL} time`]: 15,
    [`qtlcld ${PROTOCOL} time`]: 10,
    'samet-records neighbor time': 5,
    'qtlcld neighbor time': 2,
  });
  const { row } = judgeClaim('', claim('aizawa-natural-samet'), data);
  expect(row).toMatchObject({
    measured: expect.closeTo(1.5),
    verdict: 'not reproduced',
    cause: 'reading',
    robust: false,
  });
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

test('a run of the worst case is short, while its check answers every query', () => {
  const [{ task }, bitmap, parameters] = [natural, spiral(16), { worstCase: 1 }];
  const subject = {
    bitmap,
    parameters,
    input: task.input?.({ bitmap, parameters, queries: 20_000, random: seededRandom(1) }),
  };
  const [operation] = task.operations.filter(({ id }) => id === 'neighbor');
  const [finder]: Contender[] = NEIGHBOR_FINDERS;
  const trial = operation.prepare(finder, subject, () => finder.build(bitmap, {}));
  const { answer, checksum } = trial?.check() ?? {};
  expect([trial?.size, answer?.length, trial?.run()]).toEqual([2_000, 2 * 20_000, checksum]);
  expect(answer?.join()).toBe(operation.expected(subject).join());
});

test('a program’s lists of leaves are read into the oracle’s form, and one that is cut short is refused', () => {
  const bitmap = { width: 2, height: 2, pixels: Uint8Array.of(1, 0, 0, 0) };
  // East of the black pixel, and north of it.
  const input = { xs: Uint16Array.of(0, 0), ys: Uint16Array.of(0, 0), sides: Uint8Array.of(1, 0) };
  const subject = { bitmap, parameters: {}, input };
  const [operation] = natural.task.operations.filter(({ id }) => id === PROTOCOL);
  const read = (...words: number[]) => operation.exchange?.(subject).answerOf(Int32Array.from(words).buffer);
  expect(read(1, 1, 0, 1, 0, 0)).toEqual(operation.expected(subject));
  expect(read(1, 1, 0, 1, 1, 0)).not.toEqual(operation.expected(subject));
  expect(() => read(2, 1, 0, 1, 0, 0)).toThrow(/ends inside a list of 2 leaves/);
});
