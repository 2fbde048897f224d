import { expect, it } from 'vitest';
import type { Results } from '../results/format/results.ts';
import { withBaseline } from './baseline.ts';
import { experimentsOf } from './experiment-data.ts';
import { plotOf } from './figures/declared.ts';
import { fixture, TIME, withPlugin } from './fixture.testing.ts';
import { gridOf } from './tables/grid.ts';

/** At level 5 the tortoise, a plug-in's, takes 2.5 times as long as the hare. `idle` is a floor. */
function against(
  divisor: string,
  { without = [] as string[], name = 'tortoise', algorithms = undefined } = {},
): Results {
  const results = name === 'tortoise' ? withPlugin() : fixture({ name });
  const [extra, race] = results.outline.experiments;
  const [title, measure] = [`time ÷ ${divisor}’s`, { ...TIME, per: { algorithm: divisor } }];
  const panel = { title: 'Find', yTitle: title, measure, algorithms, reference: { value: 1, label: divisor } };
  const figures = [{ ...race.figures[2], caption: `Below 1 beats ${divisor}. All run.`, panels: [panel] }];
  const tables = [{ ...race.tables[2], columns: [{ title, measure }] }];
  const rows = results.rows.filter(({ algorithm }) => !without.includes(algorithm));
  return { ...results, rows, outline: { ...results.outline, experiments: [extra, { ...race, figures, tables }] } };
}

function drawn(results: Results, baseline?: string) {
  const measured = experimentsOf(withBaseline(results, baseline))[1];
  const plot = plotOf(measured.experiment.figures[0], measured);
  const [{ valueTitle, reference, dots }] = plot?.panels ?? [];
  const [first] = dots;
  return { valueTitle, rule: reference?.label, caption: plot?.caption, first: [first.series, first.value], measured };
}

it('keeps the declared divisor where the run has it', () => {
  expect(drawn(against('hare'))).toMatchObject({
    rule: 'hare',
    first: ['tortoise', 2.5],
    caption: 'Below 1 beats hare. All run.',
  });
});

it('divides figures and tables by the one that is asked for, under its title', () => {
  const { measured, ...figure } = drawn(against('hare'), 'tortoise');
  const valueTitle = 'time ÷ The tortoise’s';
  expect(figure).toEqual({ valueTitle, rule: 'The tortoise', first: ['hare', 0.4], caption: 'All run.' });
  const [column] = gridOf(measured.experiment.tables[0], measured)?.columns ?? [];
  expect([column.title, column.cells[1]?.estimate.value]).toEqual([valueTitle, expect.closeTo(0.4)]);
});

it('takes the run’s own baseline by default', () => {
  const results = against('hare');
  const run = { ...results.run, options: { ...results.run.options, baseline: 'tortoise' } };
  expect(drawn({ ...results, run }).rule).toBe('The tortoise');
  expect(drawn({ ...results, run }, 'hare').rule).toBe('hare');
});

it('loses no figure for want of the declared divisor, and puts no floor in its place', () => {
  expect(drawn(against('fox'))).toMatchObject({ rule: 'hare', first: ['tortoise', 2.5] });
  expect(drawn(against('fox', { name: 'fox-native' })).rule).toBe('fox-native');
});

it('shows the time of a contender that is alone', () => {
  const alone = drawn(against('hare', { without: ['hare'] }));
  expect(alone).toMatchObject({ valueTitle: 'time (ms)', rule: undefined, first: ['tortoise', 0.00014142] });
});

it('leaves a panel alone that is about certain algorithms', () => {
  expect(drawn(against('hare', { algorithms: ['tortoise'] }), 'idle').rule).toBe('hare');
});
