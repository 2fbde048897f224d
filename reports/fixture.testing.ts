// A small made-up run that uses every kind of figure, table and picture.

import { summarizeTimes } from '../results/analysis/statistics.ts';
import type { ExperimentOutline, Figure, Measure, Table } from '../results/format/outline.ts';
import type { Results } from '../results/format/results.ts';
import { DESCRIBE, IMAGE, type Row, type Samples } from '../results/format/rows.ts';
import type { RunRecord } from '../results/format/run-record.ts';

export interface FixtureOptions {
  /** The second image, the second algorithm, the dataset's title and more all get this name. */
  readonly name?: string;
  /** Multiplies the second algorithm's times and accesses. */
  readonly slowdown?: number;
  readonly cpu?: string;
}

export const TIME: Measure = { operation: 'find', metric: 'time' };
export const ACCESSES: Measure = { operation: 'find', metric: 'accesses' };
const LEAVES: Measure = { algorithm: IMAGE, operation: DESCRIBE, metric: 'leaves' };

/** On image number i at level n, `hare` makes 4i accesses, its rival 2ni and `idle` none. An access takes 10 ns. */
export function fixture({ name = 'tortoise', slowdown = 1, cpu = 'Test CPU' }: FixtureOptions = {}): Results {
  const rows: Row[] = [];
  const samples: Samples[] = [];
  const images = ['meadow', name];
  for (const [index, image] of images.entries()) {
    for (const level of [3, 4, 5]) {
      const where = { experiment: 'race', dataset: 'fields', image, level };
      const exactly = { low: null, high: null, samples: 1 };
      const leaves = { algorithm: IMAGE, operation: DESCRIBE, metric: 'leaves', unit: 'leaves' };
      rows.push({ ...where, ...leaves, value: 3 ** level * (index + 1), ...exactly });
      for (const [algorithm, cost] of [
        ['hare', 4],
        [name, 2 * level * slowdown],
        ['idle', 0],
      ] as const) {
        const series = { ...where, algorithm, operation: 'find' };
        const accesses = cost * (index + 1);
        const times = [1 / 1.02, 1, 1.02].map((noise) => [(accesses * 10 || 1) * noise]);
        samples.push({ ...series, times });
        rows.push({ ...series, metric: 'time', unit: 'ns', ...summarizeTimes(times), samples: 3 });
        rows.push({ ...series, metric: 'accesses', unit: 'accesses', value: accesses, ...exactly });
      }
    }
  }
  const verdict = { experiment: 'race', paperValue: '2–5×', measured: 2.5, low: 2.4, high: 2.6 };
  const claim = {
    ...verdict,
    kind: 'measurement',
    source: 'Table 1',
    robust: true,
    size: 'matches',
    cause: null,
  } as const;
  const choice = { measured: 1.2, low: 1.1, high: 1.3, verdict: 'not reproduced', kind: 'reading' } as const;
  return {
    run: runOf(images, name, cpu),
    outline: { datasets: [{ id: 'fields', title: `Fields of ${name}` }], experiments: [ownExperiment(), race(name)] },
    rows,
    samples,
    claims: [
      { ...claim, id: 'best', experiment: 'extra', claim: 'Ours is best', kind: 'target', verdict: 'reproduced' },
      { ...claim, id: 'legs', claim: 'It has four legs', kind: 'identity', verdict: 'reproduced', robust: null },
      { ...claim, id: 'beats', claim: `The hare beats ${name}`, verdict: 'reproduced', robust: false },
      { ...claim, id: 'rests', claim: 'The hare never rests', verdict: 'not reproduced', cause: 'machine' },
    ],
    sensitivity: [
      { ...choice, id: 'beats', choice: `a rested ${name}` },
      { ...choice, id: 'rests', choice: 'a shorter course' },
      { ...choice, id: 'beats', choice: 'roller skates', kind: 'beyond' },
    ],
  };
}

/** The race with `size` contenders in all. The added ones share one colour, and two have ids that differ midway. */
export function crowd(size: number): Results {
  const results = fixture();
  const long = (kind: string): string =>
    `a-runner-with-a-very-long-name-of-the-${kind}-kind-that-goes-on-and-on-for-ever`;
  const ids = Array.from(
    { length: size - 3 },
    (_, index) => [long('first'), long('other')][index] ?? `runner-${index}`,
  );
  const hare = results.rows.filter(({ algorithm }) => algorithm === 'hare');
  const rows = ids.flatMap((algorithm, index) =>
    hare.map((row) => ({ ...row, algorithm, value: row.value * (1 + index / 8) ** (row.level - 2) })),
  );
  const [extra, race] = results.outline.experiments;
  const algorithms = [...race.algorithms, ...ids.map((id) => ({ id, title: id, color: '#0072b2' }))];
  const outline = { ...results.outline, experiments: [extra, { ...race, algorithms }] };
  return { ...results, outline, rows: [...results.rows, ...rows] };
}

/** The race with its first table as the paper's Table II, which has this many more columns. */
export function withPaperTable(results: Results = fixture(), more = 0): Results {
  const [extra, race] = results.outline.experiments;
  const [first, ...others] = race.tables;
  const added = Array.from({ length: more }, (_, index) => ({
    title: `Hare ${index + 1}`,
    group: 'Again (ns)',
    measure: { ...TIME, algorithm: 'hare' },
  }));
  const tables = [...others, { ...first, number: 'II', columns: [...first.columns, ...added] }];
  return { ...results, outline: { ...results.outline, experiments: [extra, { ...race, tables }] } };
}

/** The race with the tortoise as a plug-in's contender. */
export function withPlugin(results: Results = fixture()): Results {
  const [extra, race] = results.outline.experiments;
  const algorithms = race.algorithms.map((each, index) => ({ ...each, plugin: index === 1, floor: index === 2 }));
  const summary = [{ title: 'find (ns)', measure: TIME }];
  const code = { ...results.run.code, plugins: [{ name: algorithms[1].id, hash: 'f00d' }] };
  const experiments = [extra, { ...race, algorithms, summary }];
  return { ...results, run: { ...results.run, code }, outline: { ...results.outline, experiments } };
}

/** Six papers with nine claims each, of which a third flip, with ten headlines and six jobs in all. */
export function fullHouse(): Results {
  const results = fixture();
  const race = results.outline.experiments[1];
  const ids = [1, 2, 3, 4, 5, 6].map((number) => `race-${number}`);
  const long = 'On fields of every size, and with the course counted, the hare is 2.5 times as fast as the tortoise.';
  const experiments = ids.map((id, index) => {
    const paper = { ...race.paper, id, title: `The fable of the hare, part ${index + 1}` };
    return { ...race, id, paper, figures: [], tables: [], pictures: [], headlines: index < 4 ? [long, long] : [long] };
  });
  const copies = <Item>(items: readonly Item[]): (Item & { experiment: string })[] =>
    ids.flatMap((experiment) => items.map((item) => ({ ...item, experiment })));
  const thrice = <Item extends { id: string }>(items: readonly Item[]): Item[] =>
    [1, 2, 3].flatMap((copy) =>
      copies(items).map((item) => ({ ...item, id: `${item.experiment}-${item.id}-${copy}` })),
    );
  return {
    run: { ...results.run, problems: [] },
    outline: { ...results.outline, experiments },
    rows: copies(results.rows),
    samples: copies(results.samples),
    claims: thrice(results.claims.slice(1)),
    sensitivity: thrice(results.sensitivity),
  };
}

function runOf(images: readonly string[], name: string, cpu: string): RunRecord {
  const sampling = { processes: 3, rounds: 1, queries: 1000, timed: true };
  const where = { experiment: 'race', dataset: 'fields', image: name, level: 6, algorithm: name };
  return {
    formatVersion: 3,
    complete: true,
    startedAt: '2020-02-03T04:05:06.000Z',
    seconds: 12,
    seed: 7,
    options: { preset: 'quick', experiments: ['race'], levels: null, algorithms: null, shard: null, ...sampling },
    code: { version: '1.2.3', commit: '0123456789abcdef', hash: 'c0de', plugins: [] },
    machines: [{ cpu, cores: 2, memoryBytes: 2 ** 33, platform: 'linux x64', node: '20.0.0', v8: '11.3' }],
    naturalDatasets: ['fields'],
    images: images.map((image) => ({ dataset: 'fields', image, hash: `hash of ${image}` })),
    plan: { cases: 6, hash: 'beef' },
    problems: [{ ...where, kind: 'wrong', message: `${name} lost its way`, example: ['#.', `.# ${name}`] }],
  };
}

function ownExperiment(): ExperimentOutline {
  const nothing = { reconstructed: [], algorithms: [], summary: [], figures: [], tables: [], pictures: [], claims: [] };
  return {
    id: 'extra',
    cases: [],
    title: 'Extra',
    question: 'And?',
    paper: { id: 'own', title: 'Our own' },
    findings: [],
    ...nothing,
  };
}

function race(name: string): ExperimentOutline {
  const note = {
    rule: 'At least twice as fast.',
    unit: '× as fast',
    finding: 'It is 2.5 times as fast.',
    paperRange: { min: 2, max: 5 },
  };
  return {
    id: 'race',
    title: 'The race',
    question: 'Who finds it first?',
    paper: { id: 'aesop', title: 'A fable', citation: 'Aesop, “Fables”.' },
    reconstructed: ['The length of the course.'],
    algorithms: [
      { id: 'hare', title: 'The hare', color: '#0072b2' },
      { id: name, title: `The ${name}`, color: '#d55e00' },
      { id: 'idle', title: 'Doing nothing', color: '#999999' },
    ],
    summary: [],
    cases: [],
    figures: figuresOf(name),
    tables: tablesOf(name),
    pictures: [
      {
        id: 'course',
        title: `The course of ${name}`,
        caption: 'From start to finish.',
        side: 4,
        squares: [
          [0, 0, 2, 'black'],
          [2, 0, 2, 'white'],
          [0, 2, 2, 1],
          [2, 2, 1, 'accent'],
          [1, 1, 2, 'outline'],
        ],
        arrows: [[1, 1, 3, 1]],
      },
    ],
    claims: [
      { ...note, claim: `The hare beats ${name}`, repeat: { seed: 8, measured: 2.45, verdict: 'reproduced' } },
      { ...note, claim: 'The hare never rests', evidence: 'It naps at every level.', settled: 'A blink is no rest.' },
    ],
    findings: [`Slow and steady, says ${name}.`],
    headlines: [`The hare is 2.5 times as fast as ${name}.`],
    jobs: [
      {
        title: `Find ${name}`,
        measure: TIME,
        unit: 'ns',
        scope: { dataset: 'fields', level: 'highest' },
        except: ['idle'],
      },
    ],
  };
}

function figuresOf(name: string): Figure[] {
  const common = { caption: 'Lower is better.', scope: { dataset: 'fields' }, yScale: 'log' } as const;
  const top = { ...common, scope: { dataset: 'fields', level: 'highest' } } as const;
  const time = { title: 'Ours', yTitle: 'Time (ns)', measure: TIME };
  const accesses = { title: 'Accesses', yTitle: 'Accesses a query', measure: ACCESSES };
  const paper = { title: 'Paper', yTitle: 'Time (ms)', paper: { hare: { 3: 1.5, 4: 1.5 }, [name]: { 3: 3, 4: 4.25 } } };
  const ratio = { ...time, yTitle: 'Time ÷ the hare’s', measure: { ...TIME, per: { algorithm: 'hare' } } };
  const reference = { value: 2, label: `claimed by ${name}` };
  const leaves = { title: 'Leaves', measure: LEAVES, scale: 'log' } as const;
  return [
    { ...common, id: 'by-level', title: `Levels of ${name}`, x: 'level', panels: [time, paper, accesses] },
    { ...top, id: 'by-image', title: 'Images', x: 'image', yScale: 'linear', panels: [{ ...ratio, reference }] },
    { ...top, id: 'by-algorithm', title: 'Algorithms', x: 'algorithm', panels: [time, accesses] },
    { ...common, id: 'by-leaves', title: 'Leaves', x: leaves, panels: [{ ...time, reference }] },
  ];
}

function tablesOf(name: string): Table[] {
  const common = { caption: 'Lower is better.', scope: { dataset: 'fields', level: 'highest' } } as const;
  const times = { title: 'Time', group: 'Ours (ns)', measure: TIME, eachAlgorithm: true };
  const printed = { title: 'hare', group: 'Paper (ms)', paper: { 2: 1234.5, 3: 1.25 } };
  const scope = { dataset: 'fields', images: ['meadow'] };
  return [
    { ...common, id: 'levels', title: `Levels of ${name}`, scope, rows: 'level', columns: [times, printed] },
    { ...common, id: 'images', title: 'Images', rows: 'image', columns: [{ title: 'Leaves', measure: LEAVES }, times] },
    {
      ...common,
      id: 'algorithms',
      title: 'Algorithms',
      rows: 'algorithm',
      columns: [{ title: 'Accesses', measure: ACCESSES }],
    },
  ];
}
