import { describe, expect, test, vi } from 'vitest';
import { ACCESSES, fixture, fullHouse, withPaperTable, withPlugin } from '../../reports/fixture.testing.ts';
import { resultsOf, row } from '../../results/format/results.testing.ts';
import { formatTable } from './print.ts';
import { printSummary, printTables } from './summary.ts';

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

const run = (results, options?) =>
  printed(() => {
    printTables(results);
    printSummary(results, options);
  });

describe('a paper’s table', () => {
  test('is printed under its number from the rows of its experiment alone', () => {
    const results = { ...withPaperTable(), claims: [], sensitivity: [] };
    expect(printed(() => printTables(results, ['extra']))).toBe('');
    expect(printed(() => printTables(results, ['race']))).toMatchInlineSnapshot(`
      "Table II. Levels of tortoise.
             ──────── Ours (ns) ─────────  Paper (ms)
      Level      hare  tortoise      idle        hare
      2         –         –         –        1,234.50
      3      40.0 ±6%    60 ±6%  1.00 ±6%        1.25
      4      40.0 ±6%    80 ±6%  1.00 ±6%           –
      5      40.0 ±6%   100 ±6%  1.00 ±6%           –
      Data: Fields of tortoise; 1 image, levels 3–5. ± holds the 95 % interval.

      "
    `);
  });

  test('goes on in a second block rather than pass 100 columns, and loses no cell', () => {
    const text = printed(() => printTables(withPaperTable(fixture(), 12)));
    expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(100);
    expect(text.match(/40\.0 ±/g)).toHaveLength(13 * 3);
  });

  test('keeps its width where an interval is very wide', () => {
    const calm = withPaperTable();
    const shake = ({ level, algorithm }) => (algorithm === 'hare' && { 3: 1.2, 4: 50 }[level]) || 1;
    const samples = calm.samples.map((each) => ({
      ...each,
      times: each.times.map(([time], at) => [time * shake(each) ** (at - 1)]),
    }));
    expect(printed(() => printTables({ ...calm, samples }))).toMatch(/\n3 +40.0 ±[5-9]\d% .*\n4 +40.0 >99% /);
  });

  test('shares the headings of parts that have the same', () => {
    const results = withPaperTable();
    const table = results.outline.experiments[1].tables[2];
    const column = (part, algorithm) => ({ title: 'Accesses', part, measure: { ...ACCESSES, algorithm } });
    table.columns = [column('Quick', 'hare'), column('Slow', 'tortoise')];
    expect(printed(() => printTables(results))).toMatchInlineSnapshot(`
      "Table II. Levels of tortoise.
             Level  Accesses
      Quick  3             4
             4             4
             5             4
      Slow   3             6
             4             8
             5            10
      Data: Fields of tortoise; 1 image, levels 3–5.

      "
    `);
  });
});

describe('the summary', () => {
  test('answers both questions, and gives the cause of a failure and the reading that reverses a verdict', () => {
    const results = withPaperTable();
    expect(printed(() => printSummary({ ...results, run: { ...results.run, drift: 1.3 } }))).toMatchInlineSnapshot(`
      "Did it hold?
      - Aesop: In part. 1 of 2 observations reproduced; 1 not.
      - Our own: 1 of 1 target met.
      Does it still matter with today’s layouts and machines?
      - Aesop: “The hare beats tortoise” is no longer so with roller skates, at 1.2×.
      Not reproduced
      - Aesop: The hare never rests. We get 2.5× as fast, against 2–5×: hardware has changed.
      Readings or runs disagree
      - Aesop: The hare beats tortoise. We get 2.5× as fast, against 2–5×. Verdict: reproduced, but not
        reproduced with a rested tortoise.

      The machine’s speed moved by 30 % during this run, and times from different runs differ by about
      that much. The intervals leave this out, so compare times within one run.
      "
    `);
  });

  test('gives both values where two runs disagree', () => {
    const results = fixture();
    const repeat = {
      seed: 8,
      measured: 1.5,
      low: 1.4,
      high: 1.6,
      verdict: 'not reproduced',
      firstVerdict: 'reproduced',
    };
    results.outline.experiments[1].claims[1].repeat = repeat;
    const claims = [{ ...results.claims[3], verdict: 'inconclusive', cause: 'noise' }];
    expect(run({ ...results, claims }).replace(/\s+/g, ' ')).toContain(
      'the first run gave 2.5× (2.4–2.6), reproduced, and its repeat 1.5× (1.4–1.6), not reproduced.',
    );
  });

  test('stays within 118 lines when it can, and still names every paper and failed claim', () => {
    const results = fullHouse();
    const [table] = withPaperTable().outline.experiments[1].tables.slice(-1);
    for (const [index, each] of results.outline.experiments.entries()) each.tables = [{ ...table, id: `t${index}` }];
    const text = run(results);
    expect(text.split('\n').length - 1).toBeLessThanOrEqual(118);
    const counts = [/^Table II/gm, /In part/g, /never rests/g].map((pattern) => text.match(pattern)?.length);
    expect(counts).toEqual([6, 6, 18]);
    expect(text).toContain('The report has 18 other verdicts on which two readings, or two runs, disagree.');
    expect(run(results, { verbose: true }).match(/The hare beats/g)).toHaveLength(18);
  });

  test('has a table of costs, with units, for a run without a paper’s table', () => {
    const results = resultsOf([row({ metric: 'time', value: 1_234_567 }), row({ metric: 'bytes', value: 45_678 })]);
    results.outline.experiments[0].summary = [
      { title: 'run (ms)', measure: { operation: 'run', metric: 'time', scale: 1e-6 } },
      { title: 'held', measure: { operation: 'run', metric: 'bytes' } },
    ];
    expect(run(results)).toMatch(/^race: A race\nContender +run +held\nhare +1.23 ms +45.7 kB\nData: A set; level 5/);
  });

  test('leads with a plug-in’s contender under its title, and leaves our targets out', () => {
    const results = withPlugin(withPaperTable());
    const text = run(results);
    expect(text).toMatch(/^race: The race\nContender +find +÷ hare\nThe tortoise +141 ns ±\d+% +2.50\b.*\nTable II/s);
    expect([run(fixture()), text].map((each) => each.includes('target'))).toEqual([true, false]);
  });

  test('shows a plug-in’s dataset, and ends with the advice on it and what was cropped', () => {
    const results = withPlugin();
    const imageNotes = ['2 images were cropped; use --whole'];
    const text = run({ ...results, run: { ...results.run, naturalDatasets: ['bundled', 'fields'], imageNotes } });
    expect(text).toMatch(/What to use. Data: Fields of tortoise; 2 images.*\n.*hare 56.6 ns. Then The tortoise 141 ns/);
    expect(text).toMatch(/2 images were cropped; use --whole\.\n$/);
  });
});
