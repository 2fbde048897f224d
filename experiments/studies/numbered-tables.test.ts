import { expect, test } from 'vitest';
import natural from './neighbors/natural.ts';
import worstCase from './neighbors/worst-case.ts';
import build from './tlhqt/build.ts';
import geometry from './tlhqt/geometry.ts';
import labeling from './tlhqt/labeling.ts';

const numbered = [worstCase, natural, build, geometry, labeling].flatMap(({ tables = [], workloads }) =>
  tables.flatMap((table) => (table.number ? [{ ...table, workloads }] : [])),
);

test('the papers’ five tables are declared once each', () => {
  expect(numbered.map(({ number }) => number)).toEqual(['I', 'II', 'III', 'IV', 'V']);
});

test.each(numbered)('quick and paper time every cell of Table $number', ({ columns, rows, scope, workloads }) => {
  const printedRows = columns.flatMap((column) => ('paper' in column ? Object.keys(column.paper) : []));
  const levels = rows === 'level' ? printedRows.map(Number) : [6];
  const times = columns.flatMap((column) =>
    'measure' in column && column.measure.metric === 'time' ? column.measure : [],
  );
  expect(times.length).toBeGreaterThan(2);
  for (const preset of ['quick', 'paper'] as const) {
    for (const { algorithm = '', operation } of times) {
      const timed = workloads
        .filter(({ dataset }) => (dataset === 'natural' ? dataset : dataset.id) === scope.dataset)
        .filter((each) => each.timed !== false && each.operations.includes(operation))
        .filter(({ resting }) => !resting?.[preset]?.includes(algorithm))
        .flatMap((each) => each.levels[preset]);
      expect(timed, `${algorithm} in ${operation}, ${preset}`).toEqual(expect.arrayContaining(levels));
    }
  }
});
