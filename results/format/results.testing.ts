import type { Results } from './results.ts';
import type { Row } from './rows.ts';
import { FORMAT_VERSION } from './run-record.ts';

export const row = (fields: Partial<Row> = {}): Row => ({
  experiment: 'race',
  dataset: 'set',
  image: 'a.png',
  level: 5,
  algorithm: 'hare',
  operation: 'run',
  metric: 'accesses',
  unit: 'accesses',
  value: 12.625,
  low: null,
  high: null,
  samples: 1,
  ...fields,
});

/** A small finished run around the given rows. */
export function resultsOf(rows: Row[], run: Partial<Results['run']> = {}): Results {
  const unique = <Item>(items: Item[]) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
  const claim = 'The hare wins in O(2ˢ) – they’d say';
  return {
    run: {
      formatVersion: FORMAT_VERSION,
      complete: true,
      startedAt: '2026-01-02T03:04:05.000Z',
      seconds: 1,
      seed: 1,
      options: {
        preset: 'smoke',
        experiments: ['race'],
        levels: null,
        algorithms: null,
        processes: 2,
        rounds: 1,
        queries: 10,
        timed: true,
        shard: null,
      },
      code: { version: '0.1.0', commit: null, hash: 'c0de', plugins: [] },
      machines: [{ cpu: 'a CPU', cores: 2, memoryBytes: 1, platform: 'linux x64', node: '20', v8: '11' }],
      naturalDatasets: ['set'],
      images: [],
      plan: { cases: 1, hash: 'p1an' },
      problems: [],
      ...run,
    },
    outline: {
      datasets: [{ id: 'set', title: 'A set' }],
      experiments: [
        {
          id: 'race',
          title: 'A race',
          question: 'Who wins?',
          paper: { id: 'fable', title: 'A fable' },
          reconstructed: [],
          algorithms: unique(rows.map(({ algorithm }) => ({ id: algorithm, title: algorithm, color: '#000000' }))),
          cases: unique(rows.map(({ dataset, image, level }): [string, string, number] => [dataset, image, level])),
          summary: [],
          figures: [],
          tables: [],
          pictures: [],
          claims: [{ claim, rule: 'a rule', unit: '×', finding: 'It does.', tried: ['a nap ≤ an hour'] }],
          findings: [],
        },
      ],
    },
    rows,
    samples: [],
    claims: [
      {
        experiment: 'race',
        claim,
        paperValue: '2×',
        measured: 2.5,
        low: -1.25,
        high: 3,
        verdict: 'reproduced',
        id: 'race-hare',
        kind: 'measurement',
        source: '§ 2',
        robust: false,
        size: 'larger',
        cause: null,
      },
    ],
    sensitivity: [
      {
        id: 'race-hare',
        choice: 'a nap ≤ an hour',
        kind: 'reading',
        measured: 0.5,
        low: 0.25,
        high: 0.75,
        verdict: 'not reproduced',
      },
    ],
  };
}
