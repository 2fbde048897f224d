import { describe, expect, test } from 'vitest';
import { Measurements } from '../../../results/analysis/measurements.ts';
import type { Row } from '../../../results/format/rows.ts';
import type { Experiment } from '../../framework/experiment.ts';
import build from './build.ts';
import geometry from './geometry.ts';
import labeling from './labeling.ts';
import { type Printed, TABLE_IV, TABLE_V } from './paper.ts';

/** One case's rows, from names such as `tlhqt build accesses`. */
function rowsOf(dataset: string, image: string, level: number, values: Record<string, number>): Row[] {
  return Object.entries(values).map(([name, value]) => {
    const [algorithm, operation, metric] = name.split(' ');
    const id = { experiment: '', dataset, image, level, algorithm, operation, metric };
    return { ...id, unit: '', value, low: null, high: null, samples: 1 };
  });
}

/** The rows must reproduce the claim with the first value and refute it, with evidence, with the second. */
function expectBothWays(experiment: Experiment, words: string, [good, bad]: number[], rows: (value: number) => Row[]) {
  const claim = experiment.claims?.find(({ statement }) => statement.includes(words));
  const [agreeing, refuting] = [good, bad].map((value) => new Measurements(rows(value), []));
  expect([claim?.judge(agreeing).verdict, claim?.judge(refuting).verdict]).toEqual(['reproduced', 'not reproduced']);
  expect(claim?.evidence?.(refuting)).toMatch(/\d/);
  expect(claim?.evidence?.(refuting)).not.toMatch(/NaN|undefined/);
}

/** A printed table as rows, with the TLHQT's times multiplied. */
const printedRows = (operation: string, table: Record<string, Printed>, factor: number) =>
  Object.entries(table).flatMap(([algorithm, times]) =>
    Object.entries(times).flatMap(([image, time]) =>
      rowsOf('stand-ins', image, 6, {
        [`${algorithm} ${operation} time`]: algorithm === 'tlhqt' ? factor * time : time,
        [`${algorithm} ${operation} accesses`]: 1000,
        'image describe blackLeaves': 100,
      }),
    ),
  );

/** Both growing images at levels 8 and 11, where the cost for each black node is 10 and then `growth` times that. */
const growingRows = (growth: number, values: (cost: number) => Record<string, number>) =>
  ['blobs', 'ring'].flatMap((image) =>
    [8, 11].flatMap((level) =>
      rowsOf('growing', image, level, { 'image describe blackLeaves': 1, ...values(level === 8 ? 10 : 10 * growth) }),
    ),
  );

describe('the TLHQT’s claims', () => {
  test('accept Tables IV and V, and refuse them with a TLHQT half as fast', () => {
    expectBothWays(labeling, 'fastest', [1, 2], (factor) => printedRows('label-built', TABLE_V, factor));
    expectBothWays(geometry, 'beats', [1, 2], (factor) =>
      Object.entries(TABLE_IV).flatMap(([operation, table]) => printedRows(operation, table, factor)),
    );
  });

  test('tell O(B) from O(B log B)', () => {
    expectBothWays(geometry, 'O(B)', [1, 11 / 8], (growth) =>
      growingRows(growth, (cost) => ({
        'tlhqt perimeter accesses': 1,
        'tlhqt euler accesses': cost,
        'tlhqt label-built accesses': 1,
      })),
    );
    expectBothWays(build, 'O(B)', [1, 11 / 8], (growth) =>
      growingRows(growth, (cost) => ({
        'tlhqt build accesses': 500 + cost,
        'lhqt build accesses': 500,
        'tlhqt build threads': 2,
      })),
    );
  });

  test('bound threads and space', () => {
    const rows = (threads: number) =>
      rowsOf('stand-ins', '1', 6, {
        'image describe blackLeaves': 1,
        'tlhqt build threads': threads,
        'tlhqt build words': 1 + threads,
        'pointer build words': 8,
        'tlhqt build bytes': 1,
        'pointer build bytes': 1,
      });
    expectBothWays(build, 'at most 3', [3, 3.1], rows);
    expectBothWays(build, 'half', [3, 5], rows);
  });
});
