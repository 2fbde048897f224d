import { expect, test } from 'vitest';
import { Measurements } from '../../../results/analysis/measurements.ts';
import { testBreakers } from '../../framework/claims.testing.ts';
import { measurements, rowsOf, type Series } from '../../framework/measurements.testing.ts';
import { judgeClaim } from '../../runner/judge-claim.ts';
import build from './build.ts';
import geometry from './geometry.ts';
import labeling from './labeling.ts';
import { type Printed, TABLE_III, TABLE_IV, TABLE_V } from './paper.ts';

const claims = [build, geometry, labeling].flatMap((experiment) => experiment.claims ?? []);
const claimOf = (id: string) => claims.filter((claim) => claim.id === id)[0];
const judged = (id: string, data: Measurements) => judgeClaim('', claimOf(id), data).row;
const onStandIns = (series: Series) => measurements('stand-ins', [6], { 'image describe blackLeaves': 1, ...series });

/** Printed columns as rows, with the one of `changed` multiplied. */
function printed(name: (key: string) => string, table: Record<string, Printed>, changed = '', factor = 1) {
  const rows = Object.entries(table).flatMap(([key, column]) =>
    Object.entries(column).flatMap(([image, value]) =>
      rowsOf('stand-ins', [6], { [name(key)]: key === changed ? factor * value : value }, image),
    ),
  );
  return new Measurements(rows, []);
}

const timesOf =
  (operation: string, table: Record<string, Printed>, slowed = 'tlhqt-records') =>
  (factor: number) =>
    printed((id) => `${id} ${operation} time`, table, slowed, factor);

/** The four families, with series that follow from B and the level. */
function families(series: (blacks: number, level: number) => Series) {
  const cases = [
    ...[7, 8, 9, 10].flatMap((level) => [
      ['growing', 'blobs', level, 4 ** level / 6],
      ['growing', 'ring', level, 4 * 2 ** level],
      ['spreading', 'tiles', level, 2800],
    ]),
    ...[32, 16, 8, 4, 2].map((spacing) => ['crowding', `1-in-${spacing}`, 8, 11_000 / spacing]),
  ] as [string, string, number, number][];
  const rows = cases.flatMap(([dataset, image, level, blacks]) =>
    rowsOf(dataset, [level], { 'image describe blackLeaves': blacks, ...series(blacks, level) }, image),
  );
  return new Measurements(rows, []);
}

const counts = (series: string, value: number): Series =>
  Object.fromEntries(['accesses', 'steps', 'allocated'].map((metric) => [`${series} ${metric}`, value]));

type Cost = (blacks: number, level: number) => number;

const threading = (metric: string, extra: Cost) =>
  families((blacks, level) => ({
    ...counts('lhqt-records build', 4 ** level),
    ...counts('tlhqt-records build', 4 ** level + blacks),
    [`tlhqt-records build ${metric}`]: 4 ** level + extra(blacks, level),
  }));

const properties = (series: string, cost: Cost) =>
  families((blacks, level) => ({
    ...counts('tlhqt-records perimeter', blacks),
    ...counts('tlhqt-records euler', blacks),
    ...counts('tlhqt-records label-built', blacks),
    [`tlhqt-records ${series}`]: cost(blacks, level),
  }));

const candidates = (entries: Cost) =>
  families((blacks, level) => ({ 'tlhqt-records build s2': entries(blacks, level) }));

/** The first takes 10 and its rivals 12, but for one. */
const race = (ids: string[], operations: string[], odd: string, time: number) =>
  onStandIns({
    ...Object.fromEntries(
      ids.flatMap((id) => operations.map((operation) => [`${id} ${operation} time`, id === ids[0] ? 10 : 12])),
    ),
    [`${odd} time`]: time,
  });

const words = (share: number) => onStandIns({ 'tlhqt build words': share, 'pointer build words': 1 });

function candidateLists(factor: number) {
  const s2 = Object.fromEntries(Object.entries(TABLE_III.s2).map(([image, value]) => [image, factor * value]));
  return printed((metric) => `tlhqt-records build ${metric}`, { s1: TABLE_III.s1, s2, s2Facing: s2 });
}

/** Data by a factor, with one factor that keeps the claim and one that breaks it. 1 gives the paper's own tables. */
const CASES: Record<string, [(factor: number) => Measurements, number, number]> = {
  'tlhqt-threading-time': [timesOf('build', TABLE_III.times, 'tlhqt-linked'), 1, 1.25],
  'tlhqt-threading-space': [candidateLists, 1, 8],
  'tlhqt-threading-linear': [(share) => threading('steps', (blacks, level) => blacks + share * 4 ** level), 0, 0.01],
  'tlhqt-candidate-space': [(power) => candidates((blacks, level) => (blacks * level) / 2 ** (power * level)), 1, 0],
  'tlhqt-threads-per-node': [(threads) => onStandIns({ 'tlhqt build threads': threads }), 3, 3.1],
  'tlhqt-space-linear': [words, 3.9, 4.1],
  'tlhqt-space-pointer': [words, 0.5, 0.615],
  'tlhqt-perimeter-speed': [timesOf('perimeter', TABLE_IV.perimeter), 1, 4],
  'tlhqt-euler-speed': [timesOf('euler', TABLE_IV.euler), 1, 2],
  'tlhqt-beats-linear-and-pointer': [
    (time) =>
      race(
        ['tlhqt-records', 'linear-records', 'pointer-records'],
        ['perimeter', 'euler'],
        'pointer-records euler',
        time,
      ),
    11,
    9,
  ],
  'tlhqt-beats-ropes': [
    (time) => race(['tlhqt-records', 'ropes'], ['perimeter', 'euler', 'label-built'], 'ropes label-built', time),
    11,
    9,
  ],
  'tlhqt-properties-linear': [
    (power) => properties('euler steps', (blacks) => blacks * Math.log2(blacks) ** power),
    0,
    1,
  ],
  'tlhqt-labeling-speed': [timesOf('label-built', TABLE_V), 1, 2],
  'lhqt-labeling-speed': [timesOf('label-built', TABLE_V, 'lhqt-records'), 1, 4],
};

for (const experiment of [build, geometry, labeling]) {
  const own = Object.entries(CASES).filter(([id]) => experiment.claims?.includes(claimOf(id)));
  testBreakers(experiment, Object.fromEntries(own.map(([id, [data, , bad]]) => [id, () => data(bad)])));
}

test.each(Object.entries(CASES))('%s can hold', (id, [data, good]) => {
  expect(claimOf(id).judge(data(good)).verdict).toBe('reproduced');
});

test.each(['accesses', 'steps', 'allocated'])('O(B) is told from O(pixels) and from O(B log B) in the %s', (metric) => {
  const costs: Cost[] = [(_, level) => 4 ** level, (blacks) => blacks * Math.log2(blacks)];
  for (const cost of costs) {
    expect(judged('tlhqt-properties-linear', properties(`label-built ${metric}`, cost)).verdict).toBe('not reproduced');
    // The bound on threading is one on time.
    const verdict = metric === 'allocated' ? 'reproduced' : 'not reproduced';
    expect(judged('tlhqt-threading-linear', threading(metric, cost)).verdict).toBe(verdict);
  }
});

test('a ring, which the appendix rules out, is not held against its bound', () => {
  const data = threading('steps', (blacks, level) => (blacks === 4 * 2 ** level ? 4 ** level : blacks));
  const { row, choices } = judgeClaim('', claimOf('tlhqt-threading-linear'), data);
  expect(row.verdict).toBe('reproduced');
  expect(choices).toMatchObject([{ kind: 'beyond', verdict: 'not reproduced' }]);
});

test.each([
  [1, { verdict: 'reproduced', size: 'matches' }],
  [3, { verdict: 'inconclusive', cause: 'reading' }],
  [8, { verdict: 'not reproduced', cause: 'paper' }],
])('%i times the paper’s candidate lists are marginal only if every reading says so', (factor, expected) => {
  expect(judged('tlhqt-threading-space', candidateLists(factor))).toMatchObject(expected);
});

test('the paper’s ranges come from its tables', () => {
  const ids = ['tlhqt-threading-time', 'tlhqt-threading-space', 'tlhqt-perimeter-speed', 'tlhqt-labeling-speed'];
  expect(ids.map((id) => claimOf(id).paperValue)).toEqual(['1.09–1.49×', '0.05–0.11×', '2.62–4.2×', '1.25–3.17×']);
});
