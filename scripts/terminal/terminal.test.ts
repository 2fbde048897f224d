import { expect, test, vi } from 'vitest';
import { resultsOf, row } from '../../results/format/results.testing.ts';
import { formatTable } from './print.ts';
import { printSummary } from './summary.ts';

function printed(work: () => void) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  work();
  const text = write.mock.calls.map(([chunk]) => chunk).join('');
  write.mockRestore();
  return text;
}

test('columns line up under wide and combining characters', () => {
  const rows = [
    ['地図', '1'],
    ['e\u0301te\u0301', '20'],
    ['plain', '300'],
  ];
  expect(formatTable(rows)).toBe('地図     1\ne\u0301te\u0301     20\nplain  300');
});

test('the summary gives units and three digits, totals by kind, and the choice that flips a verdict', () => {
  const results = resultsOf([row({ metric: 'time', value: 1_234_567 }), row({ metric: 'bytes', value: 45_678 })]);
  results.outline.experiments[0].summary = [
    { title: 'run (ms)', measure: { operation: 'run', metric: 'time', scale: 1e-6 } },
    { title: 'held', measure: { operation: 'run', metric: 'bytes' } },
  ];
  const [claim] = results.claims;
  const target = { ...claim, id: 'goal', claim: 'Ours', kind: 'target', robust: null } as const;
  expect(
    printed(() => printSummary({ ...results, claims: [claim, target] }, { verbose: true })),
  ).toMatchInlineSnapshot(`
    "race: A set, level 5
                run     held
      hare  1.23 ms  45.7 kB

    Measurements: 1 reproduced; 1 depends on a choice
      reproduced  race  2.5 (-1.25 to 3)  The hare wins in O(2ˢ) – they’d say
                        0.5 (0.25–0.75)     but not reproduced with a nap ≤ an hour

    Our own targets: 1 met
      met  race  2.5 (-1.25 to 3)  Ours

    "
  `);
});
