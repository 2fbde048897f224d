import { expect, test } from 'vitest';
import { Measurements } from '../../../results/analysis/measurements.ts';
import { testBreakers } from '../../framework/claims.testing.ts';
import { levelRange } from '../../framework/experiment.ts';
import { measurements, rowsOf } from '../../framework/measurements.testing.ts';
import mlq from './experiment.ts';

type Cost = (level: number, nodes: number) => number;

const verdictOf = (id: string, data: Measurements) => mlq.claims?.find((claim) => claim.id === id)?.judge(data).verdict;

/** The three families, where an operation costs the same in both counts. */
function families(operation: string, cost: Cost, levels = levelRange(3, 10)) {
  const cases = [
    ...levels.flatMap((level) => [
      ['worst-case', 'centre', level, 2],
      ['disc', 'disc', level, 2 ** level],
    ]),
    ...[32, 16, 8, 4, 2].map((spacing) => ['crowding', `1-in-${spacing}`, 8, 11_000 / spacing]),
  ] as [string, string, number, number][];
  const rows = cases.flatMap(([dataset, image, level, nodes]) => {
    const counts = ['accesses', 'steps'].map((metric) => [`mlq-records ${operation} ${metric}`, cost(level, nodes)]);
    const facts = { 'image describe blackLeaves': nodes, 'image describe pixels': 4 ** level };
    return rowsOf(dataset, [level], { ...facts, ...Object.fromEntries(counts) }, image);
  });
  return new Measurements(rows, []);
}

const packed = (bits: number) =>
  measurements('disc', [12], {
    'image describe blackLeaves': 800,
    'mlq-bits build bytes': 100 * bits,
    'gargantini pack packedBytes': 100 * 36,
  });

/** The operation, a cost within the bound, and one beyond it. */
const THEOREMS: Record<string, [string, Cost, Cost]> = {
  'mlq-build-linear': ['build', (n, nodes) => 4 ** n + nodes, (n) => n * 4 ** n],
  'mlq-neighbor-key': ['neighbor-key', (n) => 3 * n + 4, (n) => n * n],
  'mlq-color-logarithmic': ['color', (_, nodes) => Math.log2(nodes + 1) + 2, (n, nodes) => n * Math.log2(nodes + 1)],
  'mlq-white-nodes': ['white-nodes', (n) => 2 * n - 2, (n, nodes) => n + Math.log2(nodes) ** 2],
  'mlq-complement': ['complement', (n, nodes) => (3 * n - 2) * nodes, (n, nodes) => n * nodes + 4 ** n],
};

testBreakers(mlq, {
  'mlq-space': () => packed(40),
  ...Object.fromEntries(
    Object.entries(THEOREMS).map(([id, [operation, , bad]]) => [id, () => families(operation, bad)]),
  ),
});

test('28 bits against 36 are the paper’s saving', () => {
  expect([28, 29].map((bits) => verdictOf('mlq-space', packed(bits)))).toEqual(['reproduced', 'not reproduced']);
});

test.each(Object.entries(THEOREMS))('%s has one verdict on levels 3–10, 4–10 and 3–9', (id, [operation, good, bad]) => {
  for (const levels of [levelRange(3, 10), levelRange(4, 10), levelRange(3, 9)]) {
    const verdicts = [good, bad].map((cost) => verdictOf(id, families(operation, cost, levels)));
    expect(verdicts).toEqual(['reproduced', 'not reproduced']);
  }
});

test('two levels are too few to judge the complement', () => {
  const [operation, cost] = THEOREMS['mlq-complement'];
  expect(() => verdictOf('mlq-complement', families(operation, cost, [3, 10]))).toThrow(/4 or more sizes/);
});
