import { expect, test } from 'vitest';
import { bitmapFromText } from '../../algorithms/core/bitmap.ts';
import { type ComponentRow, oracleComponents } from '../oracles/components.ts';
import { componentsAnswer, expectedComponents, explainComponents } from './labeling-answers.ts';

const subject = { bitmap: bitmapFromText(['.#.#', '##..']), parameters: {}, input: undefined };
const expected = expectedComponents(subject, 4);
const labels = Int32Array.of(0, 2, 0, 1, 2, 2, 0, 0);
const ROWS: ComponentRow[] = [
  [1, 3, 0, 1, 1, 3, 0],
  [3, 0, 0, 2, 2, 2 / 3, 2 / 3],
];

function explained(rows: readonly ComponentRow[]) {
  const actual = componentsAnswer({ count: rows.length, labels, describe: (label) => rows[label - 1] });
  const index = [...actual, 0].findIndex((word, at) => word !== expected[at]);
  return explainComponents(subject, expected, actual, index).join('\n');
}

test('the oracle gives the statistics of a small example', () => {
  expect([1, 2].map(oracleComponents(labels, 4, 2))).toEqual(ROWS);
});

test('components may be numbered in any order', () => {
  expect(componentsAnswer({ count: 2, labels, describe: (label) => ROWS[label - 1] })).toEqual(expected);
});

test.each(
  ['area', 'left', 'top', 'width', 'height', 'centroid x', 'centroid y'].map((name, at) => [name, at] as const),
)('a wrong %s is found and named', (name, at) => {
  const wrong = ROWS[1].map((value, field) => value + Number(field === at)) as unknown as ComponentRow;
  expect(explained([ROWS[0], wrong])).toContain(`the ${name} of component 1`);
});

test('a spare component is found and named', () => {
  expect(explained([...ROWS, ROWS[0]])).toMatch(/number of components\nexpected: 2\nactual: {3}3/);
});
